# What worked with a release must go on working. Each release has a folder; see README.md.
file(GLOB client_folders CONFIGURE_DEPENDS */client)
foreach(client_folder IN LISTS client_folders)
  file(GLOB client CONFIGURE_DEPENDS ${client_folder}/*.c)
  get_filename_component(folder ${client_folder} DIRECTORY)
  get_filename_component(release ${folder} NAME)
  set(name compat_${release})

  # A program that was built then: it knows only the old header, and loads today's library.
  if(TARGET shared)
    add_executable(${name}_binary ${client})
    target_include_directories(${name}_binary PRIVATE ${folder}/include)
    target_compile_definitions(${name}_binary PRIVATE LINKED_DYNAMICALLY)
    target_link_libraries(${name}_binary PRIVATE shared ${CMOCKA_LIBRARY})
    add_test(NAME ${name}_binary COMMAND ${name}_binary)
  endif()

  # The same program, built again with today's header.
  add_executable(${name}_source ${client})
  target_link_libraries(${name}_source PRIVATE ltlearn ${CMOCKA_LIBRARY})
  add_test(NAME ${name}_source COMMAND ${name}_source)

  foreach(part files commands frozen)
    add_test(NAME ${name}_${part} COMMAND ${LTLEARN_PYTHON} -B -m unittest test_${part}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name}_${part} PROPERTIES
                         ENVIRONMENT "LTLEARN=$<TARGET_FILE:program>;LTLEARN_RELEASE=${release}")
  endforeach()
endforeach()

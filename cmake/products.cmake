# What users get beside the program. Both libraries are made of the objects of the target `ltlearn`,
# and define no global symbol but ltlearn_*.
set(libraries ${PROJECT_BINARY_DIR}/lib)

add_library(shared SHARED $<TARGET_OBJECTS:ltlearn> ${cadical_object})
set(exports ${CMAKE_CURRENT_LIST_DIR}/exports.map)
target_link_options(shared PRIVATE LINKER:--version-script=${exports} LINKER:--no-undefined)
target_link_libraries(shared PRIVATE ${system_libraries} stdc++)
set_target_properties(shared PROPERTIES EXPORT_NAME ltlearn LINK_DEPENDS ${exports}
                      VERSION ${PROJECT_VERSION} SOVERSION 0)

# An archive has no list of exports. So it gets one object, in which the other symbols are local.
add_custom_command(
  OUTPUT ltlearn.o
  COMMAND ${GNU_ld} -r --force-group-allocation --whole-archive $<TARGET_FILE:ltlearn>
          -o ltlearn.o.whole
  COMMAND ${GNU_objcopy} --wildcard --keep-global-symbol=ltlearn_* ltlearn.o.whole ltlearn.o
  DEPENDS ltlearn
  VERBATIM)
add_library(static STATIC ${PROJECT_BINARY_DIR}/ltlearn.o)
list(TRANSFORM system_library_names PREPEND -l OUTPUT_VARIABLE static_link_flags)
list(APPEND static_link_flags -lstdc++ -lm -pthread)
target_link_libraries(static INTERFACE ${static_link_flags})

foreach(library shared static)
  add_dependencies(${library} ltlearn)
  target_include_directories(${library} INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME ltlearn LINKER_LANGUAGE C
                        LIBRARY_OUTPUT_DIRECTORY ${libraries} ARCHIVE_OUTPUT_DIRECTORY ${libraries})
endforeach()

file(GLOB describe_sources CONFIGURE_DEPENDS tools/describe/*.c)
add_executable(describe ${describe_sources})
target_include_directories(describe PRIVATE src/cli)
target_link_libraries(describe PRIVATE commands)
add_custom_command(OUTPUT ltlearn.1 ltlearn.bash COMMAND describe ltlearn.1 ltlearn.bash
                   DEPENDS describe)
add_custom_target(descriptions ALL DEPENDS ltlearn.1 ltlearn.bash)

add_custom_target(products)
add_dependencies(products program shared static descriptions)

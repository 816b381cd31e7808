find_library(CMOCKA_LIBRARY cmocka REQUIRED)
find_library(JANSSON_LIBRARY jansson REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(test_support PUBLIC ltlearn ${CMOCKA_LIBRARY} Threads::Threads)
target_compile_definitions(test_support PUBLIC PROJECT_ROOT="${PROJECT_SOURCE_DIR}")

# One program for each unit/NAME_test.c. A name with "threads" in it also runs under TSan.
add_custom_target(threaded_tests)
file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.c)
foreach(source IN LISTS unit_tests)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
  if(name MATCHES "threads")
    add_dependencies(threaded_tests ${name})
  endif()
endforeach()
target_link_libraries(json_test PRIVATE ${JANSSON_LIBRARY}) # as an oracle

# One entry for each cli/test_NAME.py; these run the program as a user would.
find_program(LTLEARN_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(script IN LISTS cli_tests)
  get_filename_component(name ${script} NAME_WE)
  string(REGEX REPLACE "^test_" "cli_" entry ${name})
  add_test(NAME ${entry} COMMAND ${LTLEARN_PYTHON} -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(${entry} PROPERTIES ENVIRONMENT LTLEARN=$<TARGET_FILE:program>)
  if(name MATCHES "threads")
    add_dependencies(threaded_tests program)
  endif()
endforeach()

# The longest start first, so that no core waits for one at the end.
set_tests_properties(search_test PROPERTIES COST 3)
set_tests_properties(portfolio_threads_test outline_rules_test shape_random_test sat_ground_test
                     sat_random_test cli_tasks cli_export PROPERTIES COST 2)

add_subdirectory(fuzz)
add_subdirectory(compat)

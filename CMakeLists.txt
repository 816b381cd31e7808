cmake_minimum_required(VERSION 3.20)
project(ltlearn VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Learn LTL formulas from positive and negative traces")
include(GNUInstallDirs)

option(LTLEARN_TESTS "Build the tests" OFF)
option(LTLEARN_WERROR "Treat warnings as errors" OFF)
option(LTLEARN_FUZZ "Build the fuzzers among the tests; needs Clang" OFF)
set(LTLEARN_SANITIZE "" CACHE STRING "Sanitizers, as in address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_FLAGS_RELEASE "-O2 -g1")
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_GNU_SOURCE LTLEARN_BUILD_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
                    -Wformat=2 -Wvla)
# A switch over operators has no default, so that a new operator cannot be missed.
add_compile_options(-Werror=switch)
if(LTLEARN_WERROR)
  add_compile_options(-Werror)
endif()
if(LTLEARN_SANITIZE)
  add_compile_options(-fsanitize=${LTLEARN_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${LTLEARN_SANITIZE})
  # The tests start thousands of processes, and relocation would be half of each one's time.
  if(CMAKE_C_COMPILER_ID STREQUAL GNU)
    set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
    add_compile_options(-fno-pie)
    add_link_options(-no-pie -static-libasan -static-libubsan -static-libtsan)
  endif()
endif()
if(LTLEARN_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
  add_link_options(-fsanitize=fuzzer-no-link)
endif()

# With Clang, CMake prefers LLVM's tools, which lack options that we use to make symbols local.
function(find_gnu_tool variable name)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-prog-name=${name}
                  OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
  find_program(${variable} NAMES ${path} ${name} REQUIRED)
endfunction()
find_gnu_tool(GNU_ld ld.bfd)
find_gnu_tool(GNU_objcopy objcopy)
find_gnu_tool(GNU_nm nm)

find_package(Threads REQUIRED)
include(cmake/cadical.cmake)
# These stay shared, so that the system can update them. libcsv's licence, the LGPL, also favours it.
set(system_library_names csv expat pcre2-8 utf8proc)
set(system_libraries m Threads::Threads)
foreach(name IN LISTS system_library_names)
  find_library(LIBRARY_${name} ${name} REQUIRED)
  list(APPEND system_libraries ${LIBRARY_${name}})
endforeach()
find_path(XXHASH_INCLUDE xxhash.h REQUIRED)

# CaDiCaL needs the C++ runtime. Loading that as a shared library takes longer than most tasks do,
# so it is linked statically where that is possible. The sanitizers need the shared one.
set(cxx_runtime stdc++)
if(NOT LTLEARN_SANITIZE)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libstdc++.a
                  OUTPUT_VARIABLE static_cxx_runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(IS_ABSOLUTE "${static_cxx_runtime}")
    set(cxx_runtime ${static_cxx_runtime} -static-libgcc)
  endif()
endif()

# Each further shared library slows every start, and few tasks are XML. So the program has its own
# Expat where that is possible.
set(program_libraries ${system_libraries})
find_library(EXPAT_ARCHIVE libexpat.a)
if(EXPAT_ARCHIVE)
  list(REMOVE_ITEM program_libraries ${LIBRARY_expat})
  list(PREPEND program_libraries ${EXPAT_ARCHIVE})
endif()

# The program and the tests link this archive, in which the internal symbols are still global.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/[^/]*$")
add_library(ltlearn STATIC ${library_sources} ${cadical_object})
target_include_directories(ltlearn PUBLIC include PRIVATE src ${CADICAL_INCLUDE} ${XXHASH_INCLUDE})
target_link_libraries(ltlearn PRIVATE ${cxx_runtime} ${program_libraries})
set_target_properties(ltlearn PROPERTIES OUTPUT_NAME ltlearn_internal)

# The program sees only the public header. tools/describe reads the tables in `commands` too.
file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.c)
list(FILTER command_sources EXCLUDE REGEX "/main.c$")
add_library(commands STATIC ${command_sources})
target_link_libraries(commands PUBLIC ltlearn)
add_executable(program src/cli/main.c)
set_target_properties(program PROPERTIES OUTPUT_NAME ltlearn)
target_link_libraries(program PRIVATE commands)

if(NOT LTLEARN_SANITIZE)
  include(cmake/products.cmake)
  include(cmake/install.cmake)
endif()

add_executable(measure bench/measure.c)

if(LTLEARN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

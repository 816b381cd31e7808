# Makes ${cadical_object}: the library's private copy of CaDiCaL, which allocates through
# src/sat/solver_heap.h. Only its C functions stay global, so that a client may link another CaDiCaL,
# and so that the linker swaps none of its templates for a client's, which use another allocator.
#
# CaDiCaL has no hook for its allocator, nor a limit on its memory, so its calls are renamed. The
# build fails if any other allocator is left, whose blocks would be freed into an arena.
find_library(CADICAL_ARCHIVE libcadical.a REQUIRED)
find_path(CADICAL_INCLUDE ccadical.h REQUIRED)

if(CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(size m) # size_t in a mangled name
else()
  set(size j)
endif()
set(cadical_renames
    _Znw${size}=solver_heap_new
    _Zna${size}=solver_heap_new_array
    _Znw${size}RKSt9nothrow_t=solver_heap_new_nothrow
    _Zna${size}RKSt9nothrow_t=solver_heap_new_array_nothrow
    _ZdlPv=solver_heap_delete
    _ZdaPv=solver_heap_delete_array
    _ZdlPv${size}=solver_heap_delete_sized
    _ZdaPv${size}=solver_heap_delete_array_sized
    malloc=solver_heap_malloc
    calloc=solver_heap_calloc
    realloc=solver_heap_realloc
    strdup=solver_heap_strdup
    free=solver_heap_free
    getenv=solver_getenv)
list(TRANSFORM cadical_renames PREPEND --redefine-sym=)

# The C++ runtime's own code for std::string would allocate elsewhere, so CaDiCaL gets a copy.
set(cadical_strings ${CMAKE_CURRENT_BINARY_DIR}/cadical_strings)
file(CONFIGURE OUTPUT ${cadical_strings}.cpp
     CONTENT "#include <string>\ntemplate class std::basic_string<char>;\n")
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
  set(no_unique_symbols -fno-gnu-unique) # objcopy cannot make those local
endif()

set(check_allocators ${PROJECT_SOURCE_DIR}/tools/check-allocators)
set(cadical_object ${CMAKE_CURRENT_BINARY_DIR}/cadical.o)
add_custom_command(
  OUTPUT ${cadical_object}
  COMMAND ${CMAKE_C_COMPILER} -x c++ -std=c++17 -O2 -fPIC ${no_unique_symbols}
          -c ${cadical_strings}.cpp -o ${cadical_strings}.o
  COMMAND ${GNU_ld} -r --force-group-allocation -u ccadical_init ${CADICAL_ARCHIVE}
          ${cadical_strings}.o -o ${cadical_object}.whole
  COMMAND ${GNU_objcopy} --wildcard --keep-global-symbol=ccadical_* ${cadical_renames}
          ${cadical_object}.whole ${cadical_object}.unchecked
  COMMAND ${check_allocators} ${GNU_nm} ${cadical_object}.unchecked
  COMMAND ${CMAKE_COMMAND} -E rename ${cadical_object}.unchecked ${cadical_object}
  DEPENDS ${CADICAL_ARCHIVE} ${CMAKE_CURRENT_LIST_FILE} ${check_allocators}
  VERBATIM)

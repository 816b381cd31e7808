# What `cmake --install` copies. The prefix may be chosen as late as that.
include(CMakePackageConfigHelpers)

install(TARGETS program)
install(TARGETS shared static EXPORT ltlearn)
install(FILES include/ltlearn.h TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/ltlearn.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/ltlearn.bash RENAME ltlearn
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md DEVELOPERS.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)

# The code of these is inside the binaries, so their notices go along.
set(LTLEARN_NOTICE_cadical /usr/share/doc/libcadical-dev/copyright CACHE FILEPATH "Its licence")
set(LTLEARN_NOTICE_expat /usr/share/doc/libexpat1-dev/copyright CACHE FILEPATH "Its licence")
set(LTLEARN_NOTICE_xxhash /usr/share/doc/libxxhash-dev/copyright CACHE FILEPATH "Its licence")
foreach(name cadical expat xxhash)
  install(FILES ${LTLEARN_NOTICE_${name}} RENAME ${name}
          DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences OPTIONAL)
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ltlearn)
install(EXPORT ltlearn NAMESPACE ltlearn:: FILE ltlearnConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(ltlearnConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/ltlearnConfigVersion.cmake DESTINATION ${package_folder})

list(JOIN static_link_flags " " private_libraries)
configure_file(cmake/finish_install.cmake.in finish_install.cmake @ONLY)
install(SCRIPT ${PROJECT_BINARY_DIR}/finish_install.cmake)

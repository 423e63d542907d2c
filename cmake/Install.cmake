# What `cmake --install` and the Debian package hold. The program reads none of these files: the ML
# is there for people to read and copy.
include(GNUInstallDirs)

install(TARGETS milner)
install(FILES prelude.ml DESTINATION "${CMAKE_INSTALL_DATADIR}/milner")
install(DIRECTORY lib DESTINATION "${CMAKE_INSTALL_DATADIR}/milner")
install(FILES README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DOCDIR}" PATTERN "*.in" EXCLUDE
        PATTERN copyright EXCLUDE)
install(FILES docs/copyright DESTINATION "${CMAKE_INSTALL_DOCDIR}")

configure_file(docs/milner.1.in milner.1 @ONLY)
add_custom_command(OUTPUT milner.1.gz COMMAND gzip -9nc milner.1 > milner.1.gz
                   DEPENDS "${PROJECT_BINARY_DIR}/milner.1" COMMENT "Compressing the man page")
add_custom_target(man_page ALL DEPENDS milner.1.gz)
install(FILES "${PROJECT_BINARY_DIR}/milner.1.gz" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The milner project" CACHE STRING "The package's Maintainer field")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
"milner runs much of OCaml and the notation of lectures on types, and shows
how each type was found: constraints, unification, algorithm W, derivations
and reduction steps.")
include(CPack)

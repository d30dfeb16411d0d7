# The .deb that `cpack` makes: what is installed, with the program that links the system's cairo and
# Lua, and the files that Debian's policy asks for. The licence is the owner's to add.

set(CPACK_PACKAGE_CONTACT "Local build" CACHE STRING "The Maintainer field of the .deb")
if(NOT CPACK_PACKAGE_CONTACT MATCHES "@")
  string(APPEND CPACK_PACKAGE_CONTACT " <volute@build.invalid>") # the field must have an address
endif()

install(TARGETS volute_shared COMPONENT deb EXCLUDE_FROM_ALL)
install(FILES src/setup/lintian-overrides DESTINATION share/lintian/overrides RENAME volute
  COMPONENT deb EXCLUDE_FROM_ALL)
set(PC_LIBDIR "/usr/${CMAKE_INSTALL_LIBDIR}")
configure_file(src/setup/volute.pc.in deb/volute.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/deb/volute.pc" DESTINATION "lib/${CMAKE_LIBRARY_ARCHITECTURE}/pkgconfig"
  COMPONENT deb EXCLUDE_FROM_ALL)
install(CODE "
  execute_process(RESULT_VARIABLE failed COMMAND sh \"${PROJECT_SOURCE_DIR}/src/setup/deb-docs.sh\"
    \"$<TARGET_FILE:volute>\" \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/share\" \"${CPACK_PACKAGE_CONTACT}\")
  if(failed)
    message(FATAL_ERROR \"The manual page and the changelog could not be written.\")
  endif()" COMPONENT deb EXCLUDE_FROM_ALL)

set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_COMPONENTS_ALL Unspecified deb)
set(CPACK_COMPONENTS_GROUPING ALL_COMPONENTS_IN_ONE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_BINARY_DIR}/deb/triggers" "${PROJECT_BINARY_DIR}/deb/shlibs")
file(WRITE "${PROJECT_BINARY_DIR}/deb/triggers" "activate-noawait ldconfig\n")
file(WRITE "${PROJECT_BINARY_DIR}/deb/shlibs" "libvolute ${PROJECT_VERSION_MAJOR} volute (>= ${PROJECT_VERSION})\n")
# The libraries that are linked are read from the binaries; the rest are named here.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "lua5.4, lua-argparse, lua-lpeg, lua-filesystem, lua-dkjson, libedit2, fonts-lmodern")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Volute writes curves, surfaces and volumes in the B-bases of extended Chebyshev
spaces, and draws them as SVG, PDF and PNG. This package has the volute
program, the Lua 5.4 module and the C library.")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_POST_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/DebRepack.cmake")
include(CPack)

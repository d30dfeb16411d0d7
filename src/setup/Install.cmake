# What `cmake --install` puts where. No installed file names the prefix, so that --prefix may differ
# from the one that was configured. The .deb has its own versions of the component "prefix".

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(VOLUTE_LUA_DIR share/lua/5.4 CACHE STRING "Where Lua modules go, below the prefix")
set(VOLUTE_MODULE_DIR lib/lua/5.4 CACHE STRING "Where Lua's C modules go, below the prefix")
option(VOLUTE_ROCK "Install only what LuaRocks has a place for" OFF)

if(TARGET volute)
  install(TARGETS volute COMPONENT prefix)
  install(TARGETS volute_core DESTINATION "${VOLUTE_MODULE_DIR}")
  install(DIRECTORY lua/volute DESTINATION "${VOLUTE_LUA_DIR}" FILES_MATCHING PATTERN "*.lua")
endif()
if(VOLUTE_ROCK)
  set_target_properties(libvolute PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

install(DIRECTORY docs scripts DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}" OPTIONAL)

# libvolute, for `pkg-config volute` and `find_package(volute)`.
set(CONFIG_DIR "${CMAKE_INSTALL_LIBDIR}/cmake/volute")
install(TARGETS libvolute EXPORT volute INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT volute NAMESPACE volute:: FILE volute-config.cmake DESTINATION "${CONFIG_DIR}")
write_basic_package_version_file(volute-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/volute-config-version.cmake" DESTINATION "${CONFIG_DIR}")

file(RELATIVE_PATH INCLUDE_FROM_LIB "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
set(PC_LIBDIR "\${pcfiledir}/..")
configure_file(src/setup/volute.pc.in volute.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/volute.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig" COMPONENT prefix)

if(TARGET volute)
  include(Deb)
endif()

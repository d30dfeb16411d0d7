# CPack always adds scripts that call ldconfig. Debian wants the trigger alone, so they are taken out.
foreach(deb IN LISTS CPACK_PACKAGE_FILES)
  execute_process(COMMAND dpkg-deb --raw-extract "${deb}" "${deb}.d" COMMAND_ERROR_IS_FATAL ANY)
  file(REMOVE "${deb}.d/DEBIAN/postinst" "${deb}.d/DEBIAN/postrm")
  execute_process(COMMAND dpkg-deb --root-owner-group --build "${deb}.d" "${deb}" OUTPUT_QUIET
    COMMAND_ERROR_IS_FATAL ANY)
  file(REMOVE_RECURSE "${deb}.d")
endforeach()

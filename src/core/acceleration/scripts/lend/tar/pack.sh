take_name_services
lend_tools tar gzip bzip2 xz zstd

command -v node >/dev/null || install_package nodejs nodejs
take "$(node -p process.execPath)" node
take_name_services
stand_in node/node.sh node nodejs

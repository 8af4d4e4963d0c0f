# Turns Khronos's XML registries into rows of struct registry_name: see registry.h.
function attribute(key) {
    if (!match($0, " " key "=\"[^\"]*\""))
        return ""
    return substr($0, RSTART + length(key) + 3, RLENGTH - length(key) - 4)
}

/<enum .*value="/ && !(attribute("name") in values) {
    value = attribute("value")
    values[attribute("name")] = value ~ /^(0x[0-9A-Fa-f]+|[0-9]+)$/ && length(value) <= 10 ? value : 0
}
/<proto/ && match($0, /<name>[^<]*/) {
    command = substr($0, RSTART + 6, RLENGTH - 6)
    values[command] = 0
}
/<alias / { aliases[command] = attribute("name") }

/<feature / { in_core = attribute("api") == "gles1" || (attribute("api") == "gl" && attribute("number") + 0 <= 2.1) }
/<extension / { in_core = attribute("name") == "GL_ARB_imaging" }
in_core && /<(enum|command) name="/ { core[attribute("name")] = 1 }

END {
    for (name in values)
        printf "{\"%s\", %s, %s, %s},\n", name, name in aliases ? "\"" aliases[name] "\"" : "NULL",
            values[name], name in core ? "true" : "false"
}

# Every key has its default in the settings classes. docs/configuration.md lists them.
{}

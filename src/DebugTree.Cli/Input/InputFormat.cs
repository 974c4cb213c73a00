namespace DebugTree.Cli;

/// <summary>The values of --from.</summary>
internal enum InputFormat
{
    Auto,
    Tree,
    TreeYaml,
    TreeToml,
    Text,
    Log,
    Clef,
    Mel,
    Otlp,
    Json,
    Yaml,
    Toml,
    Xml,
    Html,
    Csharp,
    Paths,
    Edges,
    Sexp,
    Zip,
}

namespace DebugTree.Cli;

/// <summary>Facts about the input formats.</summary>
internal static class InputFormats
{
    public static bool IsLog(this InputFormat format) =>
        format is InputFormat.Log or InputFormat.Clef or InputFormat.Mel or InputFormat.Otlp;

    /// <returns>The format that a file's extension names, behind any <c>.gz</c>.</returns>
    public static InputFormat? ByExtension(string path)
    {
        var name = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;
        return Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".tree" => InputFormat.Tree,
            ".clef" => InputFormat.Clef,
            ".json" or ".jsonc" or ".jsonl" or ".ndjson" => InputFormat.Json,
            ".yaml" or ".yml" => InputFormat.Yaml,
            ".toml" => InputFormat.Toml,
            ".xml" or ".config" or ".trx" or ".svg" or ".xaml" => InputFormat.Xml,
            ".csproj" or ".fsproj" or ".props" or ".targets" or ".slnx" => InputFormat.Xml,
            ".html" or ".htm" => InputFormat.Html,
            ".cs" or ".csx" => InputFormat.Csharp,
            ".sexp" or ".scm" or ".lisp" => InputFormat.Sexp,
            ".edges" or ".csv" or ".tsv" => InputFormat.Edges,
            ".paths" => InputFormat.Paths,
            ".zip" or ".nupkg" or ".jar" => InputFormat.Zip,
            _ => null,
        };
    }
}

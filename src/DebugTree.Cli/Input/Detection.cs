using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace DebugTree.Cli;

/// <summary>Tells a format from the start of a text, and its file's name.</summary>
internal static class Detection
{
    // Signs that outrank any extension, since our own files and logs are often named .json or .txt.
    private static readonly (InputFormat Format, string Pattern)[] Signs =
    [
        (InputFormat.Tree, """\A\s*\{[^\n]{0,200}"format": ?"debugtree"[^\n]*\}\s*$"""),
        (InputFormat.TreeYaml, """\A(\s*#.*)*\s*(---\s*)?format: +["']?debugtree["']? *(#.*)?$"""),
        (InputFormat.TreeToml, """\A(\s*#.*)*\s*format *= *["']debugtree["'] *(#.*)?$"""),
        (InputFormat.Otlp, """^[^"\n]*\{\s*"resourceSpans"\s*:"""),
        (InputFormat.Clef, """^[^"\n├└│]*\{("log":"\{\\)?"@t\\?": ?\\?"|^\{"[^\n]{0,2000}"@(mt|m)":"""),
        (InputFormat.Mel, """^[^"\n├└│]*\{[^{}]{0,200}"LogLevel\\?": ?\\?"\w+\\?",\s*\\?"Category\\?":"""),
    ];

    // Guesses, for text with no known extension.
    private static readonly (InputFormat Format, string Pattern)[] Guesses =
    [
        (InputFormat.Html, @"(?i)\A\s*(<!--[^>]*>\s*)*<(!doctype html|html|head|body)\b"),
        (InputFormat.Text, @"\A(?!\s*[{""]\s*$|\s*\{""|\s*<\?xml)[\s\S]*?^[ \u00a0│┃║┊|]*([├└╰┣┗╠╚┊]|[|`+\\]-+ |\e\[2m)"),
        (InputFormat.Xml, @"\A\s*<[?!\w]"),
        (InputFormat.Sexp, @"\A\s*(;.*\s*)*\(\s*[^\s\d()]"),
        (InputFormat.Json, """\A\s*(//.*\s*|/\*[\s\S]*?\*/\s*)*(\{\s*("|\}|/|$)|\[\s*(["{\]]|$))"""),
        (InputFormat.Csharp, @"^\s*(using [\w.]+;|namespace [\w.]+\s*[;{]|((public|internal|static|sealed) )*(class|record|interface) \w+[^\n]*\s*\{)"),
        (InputFormat.Toml, """\A(\s*#.*)*\s*(\[\[?[\w."-]+\]\]?\s*$|[\w."-]+ *= *\S)"""),
        (InputFormat.Edges, @"\A(\s*#.*)*(\s*^[^\n>]+->[^\n]+$)+\s*\z"),
        (InputFormat.Yaml, """\A(\s*#.*)*\s*(---|%YAML|- \S|[\w."-]+:(\s|$))"""),
    ];

    /// <returns>The format, and whether it is only a guess, so that text which does not parse may still be a listing.</returns>
    public static (InputFormat Format, bool IsGuess) Of(string head, string path)
    {
        if ((SavedHeader.FormatOf(head) ?? FirstMatch(Signs, head)) is { } certain)
            return (certain, false);
        if (ByExtension(path) is { } named)
            return (named, false);
        if (head.TrimStart().StartsWith('[') && IsJson(head))
            return (InputFormat.Json, false);

        var guess = FirstMatch(Guesses, head) ?? (IsPathList(head) ? InputFormat.Paths : InputFormat.Text);
        return (guess, guess is InputFormat.Toml or InputFormat.Yaml or InputFormat.Csharp);
    }

    private static InputFormat? FirstMatch((InputFormat Format, string Pattern)[] rules, string head) =>
        rules.Where(rule => IsMatch(head, rule.Pattern)).Select(static rule => (InputFormat?)rule.Format).FirstOrDefault();

    private static bool IsMatch(string head, string pattern)
    {
        try
        {
            return Regex.IsMatch(head, pattern, RegexOptions.Multiline, TimeSpan.FromSeconds(1));
        }
        catch (RegexMatchTimeoutException)
        {
            return false;
        }
    }

    private static InputFormat? ByExtension(string path) => Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToLowerInvariant() switch
    {
        ".tree" => InputFormat.Tree,
        ".clef" => InputFormat.Clef,
        ".json" or ".jsonc" or ".jsonl" or ".ndjson" => InputFormat.Json,
        ".yaml" or ".yml" => InputFormat.Yaml,
        ".toml" => InputFormat.Toml,
        ".xml" or ".csproj" or ".fsproj" or ".props" or ".targets" or ".config" or ".trx" or ".svg" or ".xaml" or ".slnx" => InputFormat.Xml,
        ".html" or ".htm" => InputFormat.Html,
        ".cs" or ".csx" => InputFormat.Csharp,
        ".sexp" or ".scm" or ".lisp" => InputFormat.Sexp,
        ".edges" or ".csv" or ".tsv" => InputFormat.Edges,
        ".paths" => InputFormat.Paths,
        ".zip" or ".nupkg" or ".jar" => InputFormat.Zip,
        _ => null,
    };

    // A listing can start with a bracket too, as in "[INF] Started".
    private static bool IsJson(string head)
    {
        var options = new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowMultipleValues = true, MaxDepth = int.MaxValue };
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(head), isFinalBlock: false, new JsonReaderState(options));
        try
        {
            while (reader.Read())
            {
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static bool IsPathList(string head)
    {
        var lines = head.Split('\n').Where(static line => !string.IsNullOrWhiteSpace(line)).ToList();
        return lines.TrueForAll(static line => !char.IsWhiteSpace(line[0]) && !line.Contains(" /") && !line.Contains("://"))
            && lines.Exists(static line => line.AsSpan().IndexOfAny('/', '\\') is >= 0 and var slash && !line.AsSpan(0, slash).Contains(' '));
    }
}

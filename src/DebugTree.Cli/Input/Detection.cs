using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using DebugTree.Logs;

namespace DebugTree.Cli;

/// <summary>Tells a format from the start of a text, and its file's name.</summary>
internal static partial class Detection
{
    // Signs that outrank any extension, since our own files and logs are often named .json or .txt.
    private static readonly (InputFormat Format, string Pattern)[] Signs =
    [
        (InputFormat.Tree, """\A\s*\{[^\n]{0,200}"format": ?"debugtree"[^\n]*\}\s*$"""),
        (InputFormat.TreeYaml, """\A(\s*#.*)*\s*(---\s*)?format: +["']?debugtree["']? *(#.*)?$"""),
        (InputFormat.TreeToml, """\A(\s*#.*)*\s*format *= *["']debugtree["'] *(#.*)?$"""),
        (InputFormat.Otlp, """^[^"\n]*\{\s*"resourceSpans"\s*:"""),

        // One event or batch can be longer than all that is looked at.
        (InputFormat.Log, """\A\s*\{\s*"(resourceLogs|@t)"\s*:"""),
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

    public static Detected Of(string head, string path)
    {
        if (head is ['P', 'K', '\x03' or '\x05', '\x04' or '\x06', ..])
            return new Detected(InputFormat.Zip);
        if ((SavedHeader.FormatOf(head) ?? FirstMatch(Signs, head)) is { } certain)
            return new Detected(certain);

        var sample = new LogSample(head, LogSettings.ForAny());
        var isLog = sample.Judge(Guide().Count(Colors.Remove(head)));
        var log = new Detected(InputFormat.Log) { HasBatchedSpans = sample.HasBatchedSpans };
        if (isLog == LogSample.Verdict.Surely)
            return log;

        // A document may quote a log.
        if (path.EndsWith(".md", StringComparison.OrdinalIgnoreCase))
            isLog = LogSample.Verdict.No;

        var named = InputFormats.ByExtension(path);
        var mayBeNameOfLog = named is null or InputFormat.Json or InputFormat.Clef or InputFormat.Edges;
        if (isLog == LogSample.Verdict.Probably && mayBeNameOfLog)
            return log;
        if (named is not null)
            return new Detected(named.Value);
        if (head.TrimStart().StartsWith('[') && IsJson(head))
            return new Detected(InputFormat.Json);

        var guess = FirstMatch(Guesses, head) ?? (IsPathList(head) ? InputFormat.Paths : InputFormat.Text);
        if (isLog == LogSample.Verdict.Possibly && guess is not (InputFormat.Csharp or InputFormat.Html or InputFormat.Xml))
            return log;
        return new Detected(guess) { IsGuess = guess is InputFormat.Toml or InputFormat.Yaml or InputFormat.Csharp };
    }

    [GeneratedRegex(@"^[ \u00a0│┃║┊|]{0,400}([├└╰┣┗╠╚┊┆]|[|`+\\]-+ )|^1\.1 ", RegexOptions.Multiline)]
    private static partial Regex Guide();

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

    // A listing can start with a bracket too, as in "[INF] Started".
    private static bool IsJson(string head)
    {
        var options = SavedJson.Lenient with { MaxDepth = int.MaxValue };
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
        return lines.TrueForAll(MayBePath) && lines.Exists(StartsWithFolder);
    }

    private static bool MayBePath(string line) => !char.IsWhiteSpace(line[0]) && !line.Contains(" /") && !line.Contains("://");

    private static bool StartsWithFolder(string line)
    {
        var slash = line.AsSpan().IndexOfAny('/', '\\');
        return slash >= 0 && !line.AsSpan(0, slash).Contains(' ');
    }
}

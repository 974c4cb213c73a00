using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using DebugTree.Logs;

namespace DebugTree.Cli;

/// <summary>Detects a format from the start of a text and the file's name.</summary>
internal static partial class FormatDetector
{
    private const string NotJsonOrXml = @"\A(?!\s*[{""]\s*$|\s*\{""|\s*<\?xml)";
    private const string ListingLineStart = @"[ \u00a0│┃║┊|]*([├└╰┣┗╠╚┊]|[|`+\\]-+ |[+\\]---\w|\e\[2m)";

    // These override the extension, because saved trees and logs are often named .json or .txt.
    private static readonly Rule[] Signatures =
    [
        new(InputFormat.Tree, """\A\s*\{[^\n]{0,200}"format": ?"debugtree"[^\n]*\}\s*$"""),

        // Saved records below a header that is lost or damaged. Reading them as a saved tree then reports that.
        new(InputFormat.Tree,
            """\A(.*\n)?\{"depth":0,"label":"([^"\\\n]|\\.)*","size":[0-9]+[,}].*\n(\{"depth":|\z)"""),
        new(InputFormat.TreeYaml, """\A(.*\n){0,5}nodes:\n- depth: 0\n  label: ".*"\n  size: [0-9]"""),
        new(InputFormat.TreeToml, """\A(.*\n){0,5}\[\[nodes\]\]\ndepth = 0\nlabel = ".*"\nsize = [0-9]"""),

        new(InputFormat.Otlp, """^[^"\n]*\{\s*"resourceSpans"\s*:"""),

        // One event or batch can be longer than the sample that detection reads.
        new(InputFormat.Log, """\A\s*\{\s*"(resourceLogs|@t)"\s*:"""),
    ];

    // Guesses, for text with no known extension.
    private static readonly Rule[] Guesses =
    [
        new(InputFormat.Html, @"(?i)\A\s*(<!--[^>]*>\s*)*<(!doctype html|html|head|body)\b"),
        new(InputFormat.Text, NotJsonOrXml + @"[\s\S]*?^" + ListingLineStart),
        new(InputFormat.Xml, @"\A\s*<[?!\w]"),
        new(InputFormat.Sexp, @"\A\s*(;.*\s*)*\(\s*[^\s\d()]"),
        new(InputFormat.Json, """\A\s*(//.*\s*|/\*[\s\S]*?\*/\s*)*(\{\s*("|\}|/|$)|\[\s*(["{\]]|$))"""),
        new(InputFormat.Csharp, @"^\s*(using [\w.]+;|namespace [\w.]+\s*[;{]"
            + @"|((public|internal|static|sealed) )*(class|record|interface) \w+[^\n]*\s*\{)"),
        new(InputFormat.Toml, """\A(\s*#.*)*\s*(\[\[?[\w."-]+\]\]?\s*$|[\w."-]+ *= *\S)"""),
        new(InputFormat.Edges, @"\A(\s*#.*)*(\s*^[^\n>]+->[^\n]+$)+\s*\z"),
        new(InputFormat.Yaml, """\A(\s*#.*)*\s*(---|%YAML|- \S|[\w."-]+:(\s|$))"""),
    ];

    public static DetectedFormat Of(string head, string path)
    {
        if (head is ['P', 'K', '\x03' or '\x05', '\x04' or '\x06', ..])
            return new DetectedFormat(InputFormat.Zip);
        if ((SavedHeader.FormatOf(head) ?? FirstMatch(Signatures, head)) is { } certain)
            return new DetectedFormat(certain);

        var sample = new LogSample(head, LogSettings.ForAny());
        var isLog = sample.Judge(Guide().Count(ControlCodes.RemoveAnsi(head)));
        var log = new DetectedFormat(InputFormat.Log) { HasBatchedSpans = sample.HasBatchedSpans };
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
            return new DetectedFormat(named.Value);
        if (head.TrimStart().StartsWith('[') && IsJson(head))
            return new DetectedFormat(InputFormat.Json);

        var guess = FirstMatch(Guesses, head) ?? (IsPathList(head) ? InputFormat.Paths : InputFormat.Text);
        var mayQuoteLog = guess is InputFormat.Csharp or InputFormat.Html or InputFormat.Xml;
        if (isLog == LogSample.Verdict.Possibly && !mayQuoteLog)
            return log;
        return new(guess) { IsGuess = guess is InputFormat.Toml or InputFormat.Yaml or InputFormat.Csharp };
    }

    [GeneratedRegex(@"^[ \u00a0│┃║┊|]{0,400}([├└╰┣┗╠╚┊┆]|[|`+\\]-+ )|^1\.1 ", RegexOptions.Multiline)]
    private static partial Regex Guide();

    private static InputFormat? FirstMatch(Rule[] rules, string head) =>
        Array.Find(rules, rule => rule.IsMatch(head))?.Format;

    // A listing can start with a bracket too, as in "[INF] Started".
    private static bool IsJson(string head)
    {
        var options = SavedJson.Lenient with { MaxDepth = int.MaxValue };
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(head), isFinalBlock: false, new(options));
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

    private static bool MayBePath(string line) =>
        !char.IsWhiteSpace(line[0]) && !line.Contains(" /") && !line.Contains("://");

    private static bool StartsWithFolder(string line)
    {
        var slash = line.AsSpan().IndexOfAny('/', '\\');
        return slash >= 0 && !line.AsSpan(0, slash).Contains(' ');
    }

    private sealed class Rule(InputFormat format, string pattern)
    {
        private readonly Regex _regex = new(pattern, RegexOptions.Multiline, TimeSpan.FromSeconds(1));

        public InputFormat Format => format;

        public bool IsMatch(string head)
        {
            try
            {
                return _regex.IsMatch(head);
            }
            catch (RegexMatchTimeoutException)
            {
                return false;
            }
        }
    }
}

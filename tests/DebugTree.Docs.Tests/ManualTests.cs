using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace DebugTree.Tests;

/// <summary>
/// Keeps the manual true. A fenced block after <c>&lt;!-- code: Project/File.cs#region --&gt;</c> is that region of an
/// example, and one after <c>&lt;!-- output: Project args --&gt;</c> is what the example prints, or with <c>errors</c> its standard error. One after
/// <c>&lt;!-- shell: Project --&gt;</c> is a <see cref="Transcript"/>, and one after <c>&lt;!-- report: Project filter --&gt;</c>
/// is the output of a sample's failing test. A source that ends with <c>| 4</c> is cut to four lines.
/// With UPDATE_DOCS=1 the blocks are rewritten instead of checked.
/// </summary>
public partial class ManualTests
{
    public static TheoryData<string> Pages =>
        [.. PagesIn("."), .. PagesIn("docs"), .. PackageReadmes];

    private static IEnumerable<string> PackageReadmes => Directory.GetDirectories(Path.Combine(Child.Root, "src")).SelectMany(PagesIn);

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task SamplesAndTheirOutputComeFromTheExamples(string page)
    {
        var path = Path.Combine(Child.Root, page);
        var text = await File.ReadAllTextAsync(path);
        var updated = text;
        foreach (var block in Quote().Matches(text).Reverse())
        {
            // Under Wine, a stack overflow hangs.
            if (Features.IsWine && block.Groups["body"].Value.Contains("the stack is nearly full", StringComparison.Ordinal))
                continue;

            var parts = block.Groups["source"].Value.Split(" | ");
            var source = parts[0];
            var body = block.Groups["body"];
            var actual = block.Groups["kind"].Value switch
            {
                "code" => Region(source),
                "shell" => await Transcript.ReplayAsync(source, body.Value),
                "report" => await ReportAsync(source),
                "errors" => await OutputAsync(source, outcome => outcome.Errors),
                _ => await OutputAsync(source, outcome => outcome.Output),
            };
            actual = PathInCheckout().Replace(actual.Replace(Child.Root + Path.DirectorySeparatorChar, ""), path => path.Value.Replace('\\', '/'));
            if (parts is [_, var count])
                actual = Transcript.FirstLines(actual, count);

            if (Environment.GetEnvironmentVariable("UPDATE_DOCS") != "1")
                Assert.Equal(Steady(actual), Steady(body.Value));
            else if (Steady(actual) != Steady(body.Value))
                updated = updated.Remove(body.Index, body.Length).Insert(body.Index, actual);
        }

        if (updated != text)
            await File.WriteAllTextAsync(path, updated);
        Assert.DoesNotContain("```csharp", Quote().Replace(text, ""));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksLeadSomewhere(string page)
    {
        var path = Path.Combine(Child.Root, page);

        Assert.All(Link().Matches(File.ReadAllText(path)), link =>
        {
            var file = link.Groups["file"].Value;
            var target = file == "" ? path : Path.Combine(Path.GetDirectoryName(path), file);
            Assert.True(Path.Exists(target), link.Value);
            if (link.Groups["anchor"].Success)
                Assert.Contains(link.Groups["anchor"].Value, AnchorsOf(target));
        });
    }

    [Fact]
    public void APackagesReadmeHasNoLinkThatAFeedCannotFollow()
    {
        Assert.Equal(9, PackageReadmes.Count());
        Assert.All(PackageReadmes, page => Assert.DoesNotMatch(Link(), File.ReadAllText(Path.Combine(Child.Root, page))));
    }

    private static IEnumerable<string> PagesIn(string folder) =>
        Directory.GetFiles(Path.Combine(Child.Root, folder), "*.md").Select(path => Path.GetRelativePath(Child.Root, path).Replace('\\', '/'));

    private static string Region(string source)
    {
        var parts = source.Split('#');
        var lines = File.ReadAllLines(Path.Combine(Child.Root, "examples", parts[0])).ToList();
        if (parts.Length > 1)
            lines = [.. lines.SkipWhile(line => line.Trim() != $"#region {parts[1]}").Skip(1).TakeWhile(line => line.Trim() != "#endregion")];

        Assert.NotEmpty(lines);
        var indent = lines.Where(line => line.Length > 0).Min(line => line.Length - line.TrimStart().Length);
        return string.Concat(lines.Select(line => (line.Length > 0 ? line[indent..] : "") + "\n"));
    }

    private static async Task<string> ReportAsync(string source)
    {
        using var scratch = new Scratch();
        var words = source.Split(' ');
        await Child.RunAsync(Child.Command("dotnet", "test", Child.Built(words[0]), "--filter", words[1], "--logger", $"trx;LogFileName={scratch["run.trx"]}"));

        var failed = XDocument.Load(scratch["run.trx"]).Descendants().First(element => (string)element.Attribute("outcome") == "Failed");
        var output = failed.Descendants().First(element => element.Name.LocalName == "StdOut").Value;
        return output.ReplaceLineEndings("\n").TrimEnd() + "\n";
    }

    private static IEnumerable<string> AnchorsOf(string path) =>
        File.ReadLines(path).Where(line => line.StartsWith('#')).Select(line => NotInAnchor().Replace(line.TrimStart('#', ' ').ToLowerInvariant(), "").Replace(' ', '-'));

    private static async Task<string> OutputAsync(string command, Func<Child.Outcome, string> stream)
    {
        using var scratch = new Scratch();
        var words = Array.ConvertAll(command.Split(' '), word => word.EndsWith(".dll", StringComparison.Ordinal) ? Child.Built(word[..^4]) : word);
        var start = Child.Program(words[0], words[1..]);
        start.Environment["DEBUGTREE_CACHE"] = scratch["cache"];
        var outcome = await Child.RunAsync(start);
        Assert.True(stream(outcome).Length > 0, $"{command} printed nothing: {outcome.Errors}");
        return stream(outcome);
    }

    // What differs from run to run, and trailing blanks, which editors strip.
    private static string Steady(string text) => Unsteady().Replace(text, "");

    [GeneratedRegex(@"<!-- (?<kind>code|output|errors|shell|report): (?<source>.+?) -->\n(?<fence>`{3,})\w*\n(?<body>(.*\n)*?)\k<fence>\n")]
    private static partial Regex Quote();

    [GeneratedRegex(@"[\d.]+ (µs|us|ms|s)\b|(?<=127\.0\.0\.1:)\d+|:line \d+|(?<=, at )\d{4}-[\d :-]+|(?<=#|debugtree show )\d+|\d{4,}(?= deeper)|\d+(?= framework frames)| +$", RegexOptions.Multiline)]
    private static partial Regex Unsteady();

    [GeneratedRegex(@"(?<=\[[^\]\n]+)\]\((?!https?:)(?<file>[^)#\s]*)(#(?<anchor>[^)\s]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"\b(examples|src|tests)\\[\w.\\]+")]
    private static partial Regex PathInCheckout();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor();
}

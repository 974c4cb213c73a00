using System.ComponentModel;
using System.Text;
using System.Text.RegularExpressions;
using DebugTree.Analysis;
using DebugTree.Toolkit;
using ModelContextProtocol.Protocol;

namespace DebugTree.Cli;

/// <summary>The tools of the MCP server. Each is a query of the command, with an answer of bounded size.</summary>
internal static class McpTools
{
    private const string FileArgument = "A recording's folder or a saved .tree file. By default, the newest recording.";

    [Description(
        "Use this first when tests fail, after `debugtree why -- dotnet test` has run in a shell. It ranks the methods "
        + "and lines most likely to be at fault, with the evidence, the failing call's id and its statements.")]
    public static CallToolResult Why(
        [Description("A recording's folder. By default, the newest.")] string? file = null) =>
        McpAnswer.Of(warn =>
        {
            using var opened = new OpenedRun(McpAnswer.Readable(file), wanted: 0, warn);
            if (opened.Run is not RecordedRun run
                || !run.Recording.Processes.Any(static each => each.Coverage.Count > 0))
                throw new UserError(
                    "That run has no coverage. Run `debugtree why -- dotnet test` in a shell, or use show.");

            // A suspect's source is read only now, so it needs the names that the run has masked.
            foreach (var name in run.Recording.Settings.MaskedNames)
                Masking.AddName(name);
            return new WhyAnswer(new Diagnosis(run), CommandFor(file)).ToText(McpAnswer.Budget);
        });

    [Description(
        "Use this to see what a run did and what failed, and then to go down to any call. With no id it gives the "
        + "summary. With the number after a # it gives that call's callers, its arguments, result and locals, and "
        + "what is beneath it. Each cut names the arguments that show the rest.")]
    public static CallToolResult Show(
        [Description("A call's id.")] long? id = null,
        [Description(FileArgument)] string? file = null,
        [Description("How many of its children to pass over.")] int skip = 0,
        [Description("Do not fold initialisation, or what passing tests do too.")] bool all = false) =>
        McpAnswer.Of(warn =>
        {
            using var opened = new OpenedRun(McpAnswer.Readable(file), id ?? 0, warn);
            return id is { } call
                ? new CallAnswer(opened.Run, CommandFor(file), call, Math.Max(0, skip), !all).ToText(McpAnswer.Budget)
                : new RunSummary(opened.Run, CommandFor(file), Math.Max(0, skip), !all).ToText(McpAnswer.Budget);
        });

    [Description(
        "Use this when you know a method's name or a value, to find the calls that have it, such as where a wrong "
        + "value first appears. Each hit has an id for show.")]
    public static CallToolResult Search(
        [Description("A .NET regular expression, tried on each `Type.Method(name: value) = result`.")] string pattern,
        [Description(FileArgument)] string? file = null,
        [Description("How many hits to pass over.")] int skip = 0,
        bool ignoreCase = false) =>
        McpAnswer.Of(warn =>
        {
            var regex = Pattern.Compile(pattern, ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None);
            var hits = new TreeSearch(new NodeMatcher(regex)).In(Read(file, warn)).Skip(skip);
            var lines = hits.Select(static hit => AnswerText.Line(NodeText.Heading(hit.ToLine()), 700));
            var whenNone = skip > 0 ? "Nothing more matches." : "Nothing matches.";
            return FirstLines(lines, count => $"(more: search with skip {Math.Max(0, skip) + count})", whenNone);
        });

    [Description("Use this when a run is slow. It gives each method's calls, total time and self time, slowest first.")]
    public static CallToolResult Profile([Description(FileArgument)] string? file = null) =>
        McpAnswer.Of(warn =>
        {
            var methods = new ProfileReport(ProfileBy.Method, warn).Of(Read(file, warn));
            return FirstLines(
                LinesOf(methods),
                static _ => "(the quicker methods are left out)",
                "No call was recorded.");
        });

    [Description(
        "Use this when one run works and another does not, as with two inputs or two builds. It says where they first "
        + "diverge, and lists the calls that differ.")]
    public static CallToolResult Diff(
        [Description("The run that works. By default, the second newest recording.")] string? first = null,
        [Description(FileArgument)] string? second = null) =>
        McpAnswer.Of(warn =>
        {
            var before = string.IsNullOrEmpty(first) ? McpAnswer.Newest(2)[0] : McpAnswer.Readable(first);
            var after = McpAnswer.Readable(second);
            var options = new ReadOptions { Warn = warn, ListsAsRun = true, WithProperties = true };
            using var diff = new DiffReport(Sources.Reading([before], options), Sources.Reading([after], options));
            var summary = AnswerText.Line(diff.Summary ?? "The two runs are the same.", 2000);
            var changes = diff.Lines().Select(static line => AnswerText.Line(WholeTrees.Of(line).Label, 500));
            return FirstLines(changes.Prepend(summary), static _ => "(the later changes are left out)", "");
        });

    private static IEnumerable<IWalkable> Read(string? file, Action<string> warn) =>
        Sources.Reading([McpAnswer.Readable(file)], new ReadOptions { Warn = warn });

    private static IEnumerable<string> LinesOf(IEnumerable<TreeNode> roots) =>
        roots.SelectMany(static root => new TreeFormat { MaxLabelLength = 400 }.Render(root).Split('\n'));

    private static string FirstLines(IEnumerable<string> lines, Func<int, string> cut, string whenNone)
    {
        var text = new StringBuilder();
        foreach (var (count, line) in lines.Index())
        {
            if (text.Length + line.Length + 100 > McpAnswer.Budget)
                return text.Append(cut(count)).ToString();
            text.Append(line).Append('\n');
        }

        return text.Length == 0 ? whenNone : text.ToString().TrimEnd('\n');
    }

    private static ShowCommand CommandFor(string? file) => (id, skip, all) =>
    {
        string?[] arguments =
        [
            id == 0 ? null : $"id {id}",
            file is null ? null : "the same file",
            skip == 0 ? null : $"skip {skip}",
            all ? "all true" : null,
        ];
        return string.Join(", ", arguments.OfType<string>()) is { Length: > 0 } given ? $"show with {given}" : "show";
    };
}

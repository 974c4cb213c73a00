using System.CommandLine;
using System.Text;
using DebugTree.Analysis;
using DebugTree.Logs;
using static DebugTree.Cli.OptionFactory;

namespace DebugTree.Cli;

/// <summary>Turns a command's files into one lazy sequence of trees.</summary>
internal static class Sources
{
    public static readonly Option<bool> Follow =
        Flag("--follow", "Keep reading a growing log or a pipe, and show each request when it ends.", "-f");

    private static readonly Option<string> From =
        OneOf("--from", "FORMAT", "The input's format", NamesOf<InputFormat>());

    private static readonly Option<string> Template =
        Text("--template", "TEMPLATE", "Read a text log that was written with this Serilog output template.");

    private static readonly Option<string> GroupBy =
        Text("--group-by", "PROPERTY", "Make one tree of a log's events for each value of this property.");

    private static readonly Option<Encoding?> TextEncoding = Parsed(
        "--encoding",
        "NAME",
        "The input's encoding, such as windows-1252, if it is not UTF-8 and has no byte-order mark.",
        "an encoding such as utf-8, utf-16, windows-1252 or shift_jis, or a code page's number",
        InputEncoding.Find);

    public static IEnumerable<Option> Options => [Recordings.Last, From, TextEncoding, Follow, Template, GroupBy];

    /// <summary>The trees that pass the filters. Each is valid until the next one is taken.</summary>
    /// <param name="listsAsRun">Whether a recording gives only the calls that its run listed.</param>
    /// <param name="comparesTables">Whether a table's cells are to be nodes, so that a diff sees them.</param>
    public static IEnumerable<IWalkable> Read(
        ParseResult parsed,
        string[] paths,
        bool needsProperties = false,
        bool listsAsRun = false,
        bool comparesTables = false)
    {
        if (paths.Length == 0 && !Console.IsInputRedirected && !StandardStreams.IsRedirected)
            throw new UserError("Name a file, or pipe something in. See debugtree --help.");

        var options = new ReadOptions
        {
            Format = FormatOf(parsed),
            Encoding = parsed.GetValue(TextEncoding),
            WithProperties = needsProperties || Destination.ShowsProperties(parsed),
            Template = parsed.GetValue(Template),
            GroupBy = parsed.GetValue(GroupBy),
            ListsAsRun = listsAsRun,
            MaxDepth = Destination.ListingOf(parsed).MaxDepth,
            ComparesTables = comparesTables,
            IsWanted = RootFilter.TestFor(parsed),
            Required = RootFilter.RequiredBy(parsed),
        };
        paths = paths.Length == 0 ? ["-"] : paths;
        OverwriteGuard.CheckFormat(parsed, paths, options);
        var trees = parsed.GetValue(Follow)
            ? InMemoryTree.Each(new FollowedLogs(paths, options).Read())
            : Reading(paths, options);
        return trees.Select(tree => RootFilter.AtLevel(parsed, tree)).OfType<IWalkable>();
    }

    /// <summary>Whether a path is read as a table, which only its extension or <c>--from</c> can tell.</summary>
    public static bool IsTable(ParseResult parsed, string path) => FormatOf(parsed) switch
    {
        InputFormat.Auto => InputFormats.ByExtension(path) == InputFormat.Edges,
        var format => format == InputFormat.Edges,
    };

    public static IEnumerable<IWalkable> Reading(string[] paths, ReadOptions options)
    {
        LogTrees? logs = null;
        UserError? gzipError = null;
        foreach (var path in paths)
        {
            if (Directory.Exists(path))
            {
                foreach (var tree in Wanted(Recordings.Read(path, options), options))
                    yield return tree;
                continue;
            }

            using var file = new InputFile(path, options, follow: false);

            // Any part of a trace may come last, if it is in another file or in a later batch of spans.
            var canStream = paths.Length == 1 && file.Format != InputFormat.Otlp && !file.Detected.HasBatchedSpans;
            if (file.Format.IsLog())
                logs ??= new LogTrees(canStream, options.IsWantedInLog);
            var trees = file.Format.IsLog()
                ? InMemoryTree.Each(new LogSource(file, options).ReadAll().SelectMany(logs!.Add))
                : Wanted(ReadTrees(file, options), options);
            foreach (var tree in trees)
                yield return tree;

            // Pipes and /dev/null may be empty on purpose, and have no extension.
            if (file is { Head: "", IsGzip: false } && Path.HasExtension(path))
                file.Warn("The file is empty.");
            gzipError ??= file.GzipError;
        }

        foreach (var root in logs?.Finish() ?? [])
            yield return new InMemoryTree(root);

        // Thrown from the sequence, it stops whatever needs the whole input, such as a diff or an output file.
        if (gzipError is not null)
            throw gzipError;
    }

    private static IEnumerable<IWalkable> Wanted(IEnumerable<IWalkable> trees, ReadOptions options) =>
        options.IsWanted is { } isWanted ? trees.Where(isWanted.Invoke) : trees;

    private static InputFormat FormatOf(ParseResult parsed)
    {
        var format = ToEnum<InputFormat>(parsed.GetValue(From) ?? "auto");
        var hasTemplate = parsed.GetValue(Template) is not null;
        if (hasTemplate && format is not (InputFormat.Auto or InputFormat.Log))
            throw new UserError("--template is for text logs, so --from can only be log.");

        var isFollowed = parsed.GetValue(Follow);
        var isNoLog = parsed.GetValue(Recordings.Last) || (format != InputFormat.Auto && !format.IsLog());
        if (isFollowed && isNoLog)
            throw new UserError("--follow is for logs.");

        // A followed log may still be empty, so its format cannot be detected.
        return format == InputFormat.Auto && (hasTemplate || isFollowed) ? InputFormat.Log : format;
    }

    private static IEnumerable<IWalkable> ReadTrees(InputFile source, ReadOptions options)
    {
        var required = new RequiredFieldsCheck(options.Required);
        if (source.Format is InputFormat.Tree or InputFormat.TreeYaml or InputFormat.TreeToml)
            required.AllowNoFailures();

        foreach (var tree in new DocumentReader(source, options).Read())
        {
            required.See(tree);
            yield return tree;
        }

        foreach (var warning in required.Warnings())
            source.Warn(warning);
        if (options.GroupBy is not null)
            source.Warn("--group-by cannot apply, since it was not read as a log.");
    }
}

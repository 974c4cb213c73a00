using System.CommandLine;

namespace DebugTree.Cli;

/// <summary>Turns a command's files into one lazy sequence of trees.</summary>
internal static class Sources
{
    public static readonly Option<bool> Follow = new("--follow", "-f")
    {
        Description = "Keep reading a growing log or a pipe, and show each request when it ends.",
    };

    private static readonly Option<string> From = Choices.OneOf("--from", "FORMAT", "The input's format", Choices.NamesOf<InputFormat>());

    private static readonly Option<string> Template =
        Choices.Text("--template", "TEMPLATE", "Read a text log that was written with this Serilog output template.");

    private static readonly Option<string> GroupBy =
        Choices.Text("--group-by", "PROPERTY", "Make one tree of a log's events for each value of this property.");

    public static IEnumerable<Option> Options => [From, Follow, Template, GroupBy];

    public static IEnumerable<TreeNode> Read(ParseResult parsed, string[] paths, bool needsProperties = false)
    {
        if (paths.Length == 0 && !Console.IsInputRedirected)
            throw new UserError("Name a file, or pipe something in. See debugtree --help.");

        var options = new ReadOptions
        {
            Format = FormatOf(parsed),
            WithProperties = needsProperties || Destination.ShowsProperties(parsed),
            Template = parsed.GetValue(Template),
            GroupBy = parsed.GetValue(GroupBy),
            Needs = RootFilter.NeedsOf(parsed),
        };
        paths = paths.Length == 0 ? ["-"] : paths;
        return RootFilter.Apply(parsed, parsed.GetValue(Follow) ? FollowedLogs.Read(paths, options) : Reading(paths, options));
    }

    public static IEnumerable<TreeNode> Reading(string[] paths, ReadOptions options)
    {
        LogTrees? logs = null;
        foreach (var path in paths)
        {
            using var source = new Source(path, options, follow: false);
            if (!source.Format.IsLog())
            {
                foreach (var tree in ReadTrees(source, options))
                    yield return tree;
                continue;
            }

            // Another file may hold any part of a trace.
            logs ??= new LogTrees(streaming: paths.Length == 1 && source.CanStream);
            foreach (var tree in new LogSource(source, options).ReadAll().SelectMany(logs.Add))
                yield return tree;
        }

        foreach (var tree in logs?.Finish() ?? [])
            yield return tree;
    }

    private static InputFormat FormatOf(ParseResult parsed)
    {
        var format = Choices.ToEnum<InputFormat>(parsed.GetValue(From)) ?? InputFormat.Auto;
        var hasTemplate = parsed.GetValue(Template) is not null;
        if (hasTemplate && format is not (InputFormat.Auto or InputFormat.Log))
            throw new UserError("--template is for text logs, so --from can only be log.");

        var isFollowed = parsed.GetValue(Follow);
        if (isFollowed && format != InputFormat.Auto && !format.IsLog())
            throw new UserError("--follow is for logs.");

        // A followed log may be empty so far, so nothing can be told from its start.
        return format == InputFormat.Auto && (hasTemplate || isFollowed) ? InputFormat.Log : format;
    }

    private static IReadOnlyList<TreeNode> ReadTrees(Source source, ReadOptions options)
    {
        var trees = source.ReadTrees();
        var needs = new NeedsCheck(options.Needs);
        if (source.Format is InputFormat.Tree or InputFormat.TreeYaml or InputFormat.TreeToml)
            needs.AllowNoFailures();

        foreach (var tree in trees)
            needs.See(tree);
        foreach (var warning in needs.Warnings())
            source.Warn(warning);
        if (options.GroupBy is not null)
            source.Warn("--group-by cannot apply, since it was not read as a log.");
        return trees;
    }
}

using System.CommandLine;
using DebugTree.Analysis;
using DebugTree.Logs;
using static DebugTree.Cli.OptionFactory;

namespace DebugTree.Cli;

/// <summary>The options that choose among the trees that were read.</summary>
internal static class RootFilter
{
    private static readonly Option<TreeLevel?> Level = LevelOption();
    private static readonly Option<bool> Failed = Flag("--failed", "Only the trees that hold a failure.");

    private static readonly Option<string> Grep =
        Text("--grep", "PATTERN", "Only the trees in which some node matches this regular expression.");

    private static readonly Option<TimeSpan?> SlowerThan =
        TimeOptions.Duration("--slower-than", "Only the trees that took longer, as in 250ms.");

    private static readonly Option<DateTimeOffset?> Since =
        TimeOptions.Moment("--since", $"Only the trees that ended at or after {TimeOptions.MomentForms}.");

    private static readonly Option<DateTimeOffset?> Until =
        TimeOptions.Moment("--until", "Only the trees that started at or before then.");

    public static IEnumerable<Option> Options => [Level, Grep, Failed, SlowerThan, Since, Until];

    /// <summary>A function that returns the part of a tree that passes the filters, or null.</summary>
    public static Func<IWalkable, IWalkable?> ForWalkable(ParseResult parsed)
    {
        var isWanted = TestFor(parsed);
        return tree => isWanted?.Invoke(tree) == false ? null : AtLevel(parsed, tree);
    }

    /// <summary>The filters that take or leave a whole tree, or null if there are none.</summary>
    public static Predicate<IWalkable>? TestFor(ParseResult parsed)
    {
        var tests = Tests(parsed).ToList();
        return tests.Count == 0 ? null : tree => tests.TrueForAll(test => test(tree));
    }

    /// <summary>The part of a tree that passes <c>--level</c>, or null.</summary>
    public static IWalkable? AtLevel(ParseResult parsed, IWalkable tree)
    {
        if (parsed.GetValue(Level) is not { } level)
            return tree;

        var mayBeLog = MayBeLog(tree);
        return tree.Filter(node => LevelOf(node) >= level || (mayBeLog && HasUnknownLevel(node)));
    }

    public static RequiredFields RequiredBy(ParseResult parsed) =>
        (parsed.GetValue(Failed) ? RequiredFields.Failures : RequiredFields.None)
        | (parsed.GetValue(Level) is null ? RequiredFields.None : RequiredFields.Levels)
        | (parsed.GetValue(SlowerThan) is null ? RequiredFields.None : RequiredFields.Durations)
        | ((parsed.GetValue(Since) ?? parsed.GetValue(Until)) is null ? RequiredFields.None : RequiredFields.Times);

    private static Option<TreeLevel?> LevelOption()
    {
        string[] names = [.. NamesOf<TreeLevel>()];
        var choices = $"{string.Join(", ", names)}, in any usual spelling";
        var description = $"Only events of this level and above, with their ancestors: {choices}.";
        var option = Parsed("--level", "LEVEL", description, $"one of {choices}", static text => LogLevels.Of(text));
        option.CompletionSources.Clear();
        option.CompletionSources.Add(names);
        return option;
    }

    private static TreeLevel? LevelOf(NodeCursor node) =>
        node is { IsFailed: true, Level: not TreeLevel.Critical } ? TreeLevel.Error : node.Level;

    private static bool MayBeLog(IWalkable tree) => tree is not RecordedTree;

    // Such an event may be an error, so no filter by level hides it.
    private static bool HasUnknownLevel(NodeCursor node) =>
        node is { Level: null, Label: ['[', ..] }
        && node.ToNode().Properties.Any(static pair => pair.Key == LogLevels.UnknownLevelProperty);

    private static IEnumerable<Func<IWalkable, bool>> Tests(ParseResult parsed)
    {
        static Func<IWalkable, bool> OfRoot(Func<NodeCursor, bool> test) => tree => test(tree.AtRoot());

        if (parsed.GetValue(Failed))
            yield return static tree => tree.HasFailure || (MayBeLog(tree) && tree.Any(HasUnknownLevel));
        if (parsed.GetValue(SlowerThan) is { } limit)
            yield return OfRoot(root => (root.Duration ?? root.Elapsed) > limit);
        if (parsed.GetValue(Since) is { } since)
            yield return OfRoot(root => root.Timestamp - since + (root.Duration ?? default) >= TimeSpan.Zero);
        if (parsed.GetValue(Until) is { } until)
            yield return OfRoot(root => root.Timestamp <= until);
        if (parsed.GetValue(Grep) is { } pattern && new NodeMatcher(Pattern.Compile(pattern)) is var matcher)
            yield return tree => tree.Any(matcher.IsMatch);
    }
}

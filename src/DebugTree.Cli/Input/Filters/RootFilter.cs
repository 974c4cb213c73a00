using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using DebugTree.Analysis;
using DebugTree.Logs;
using static DebugTree.Cli.OptionFactory;

namespace DebugTree.Cli;

/// <summary>The options that choose among the trees that were read.</summary>
internal static partial class RootFilter
{
    private const string Length = "a time such as 250ms, 2s or 1m";
    private const string Moment = "a date and time such as 2030-01-31T12:00, or a time ago such as 15m";

    private static readonly Option<TreeLevel?> Level = LevelOption();
    private static readonly Option<bool> Failed = Flag("--failed", "Only the trees that hold a failure.");

    private static readonly Option<string> Grep =
        Text("--grep", "PATTERN", "Only the trees in which some node matches this regular expression.");

    private static readonly Option<TimeSpan?> SlowerThan =
        Parsed("--slower-than", "TIME", "Only the trees that took longer, as in 250ms.", Length, ParseSpan);

    private static readonly Option<DateTimeOffset?> Since =
        Parsed("--since", "WHEN", $"Only the trees that ended at or after {Moment}.", Moment, ParseMoment);

    private static readonly Option<DateTimeOffset?> Until =
        Parsed("--until", "WHEN", "Only the trees that started at or before then.", Moment, ParseMoment);

    public static IEnumerable<Option> Options => [Level, Grep, Failed, SlowerThan, Since, Until];

    /// <summary>A function that returns the part of a tree that passes the filters, or null.</summary>
    public static Func<IWalkable, IWalkable?> ForWalkable(ParseResult parsed)
    {
        var tests = Tests(parsed).ToList();
        var level = parsed.GetValue(Level);
        return tree =>
        {
            if (!tests.TrueForAll(test => test(tree)))
                return null;
            return level is null ? tree : tree.Filter(node => LevelOf(node) >= level);
        };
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

    private static IEnumerable<Func<IWalkable, bool>> Tests(ParseResult parsed)
    {
        static Func<IWalkable, bool> OfRoot(Func<NodeCursor, bool> test) => tree => test(tree.AtRoot());

        if (parsed.GetValue(Failed))
            yield return static tree => tree.HasFailure;
        if (parsed.GetValue(SlowerThan) is { } limit)
            yield return OfRoot(root => (root.Duration ?? root.Elapsed) > limit);
        if (parsed.GetValue(Since) is { } since)
            yield return OfRoot(root => root.Timestamp - since + (root.Duration ?? default) >= TimeSpan.Zero);
        if (parsed.GetValue(Until) is { } until)
            yield return OfRoot(root => root.Timestamp <= until);
        if (parsed.GetValue(Grep) is { } pattern && new NodeMatcher(Pattern.Compile(pattern)) is var matcher)
            yield return tree => tree.Any(matcher.IsMatch);
    }

    private static TimeSpan? ParseSpan(string text)
    {
        var match = Span().Match(text);
        if (!match.Success)
            return null;

        var unit = match.Groups[2].Value switch
        {
            "us" => TimeSpan.FromMicroseconds(1),
            "ms" => TimeSpan.FromMilliseconds(1),
            "s" => TimeSpan.FromSeconds(1),
            "h" => TimeSpan.FromHours(1),
            "d" => TimeSpan.FromDays(1),
            _ => TimeSpan.FromMinutes(1),
        };
        return double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) * unit;
    }

    private static DateTimeOffset? ParseMoment(string text)
    {
        if (ParseSpan(text) is { } ago)
            return DateTimeOffset.Now - ago;
        return DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var moment) ? moment : null;
    }

    [GeneratedRegex(@"^([0-9]{1,5}(?:\.[0-9]+)?) ?(us|ms|s|m|min|h|d)$")]
    private static partial Regex Span();
}

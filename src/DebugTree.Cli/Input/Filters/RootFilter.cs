using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using DebugTree.Logs;

namespace DebugTree.Cli;

/// <summary>The options that choose among the trees that were read.</summary>
internal static partial class RootFilter
{
    private const string Length = "a time such as 250ms, 2s or 1m";
    private const string Moment = "a date and time such as 2030-01-31T12:00, or a time ago such as 15m";

    private static readonly Option<TreeLevel?> Level = LevelOption();
    private static readonly Option<bool> Failed = OptionFactory.Flag("--failed", "Only the trees that hold a failure.");

    private static readonly Option<string> Grep =
        OptionFactory.Text("--grep", "PATTERN", "Only the trees in which some node matches this regular expression.");

    private static readonly Option<TimeSpan?> SlowerThan =
        OptionFactory.Parsed("--slower-than", "TIME", "Only the trees that took longer, as in 250ms.", Length, ParseSpan);

    private static readonly Option<DateTimeOffset?> Since =
        OptionFactory.Parsed("--since", "WHEN", $"Only the trees that ended at or after {Moment}.", Moment, ParseMoment);

    private static readonly Option<DateTimeOffset?> Until =
        OptionFactory.Parsed("--until", "WHEN", "Only the trees that started at or before then.", Moment, ParseMoment);

    public static IEnumerable<Option> Options => [Level, Grep, Failed, SlowerThan, Since, Until];

    /// <summary>Gives what is kept of a tree, or null.</summary>
    public static Func<TreeNode, TreeNode?> For(ParseResult parsed)
    {
        var tests = Tests(parsed).ToList();
        var level = parsed.GetValue(Level);
        return root =>
        {
            if (!tests.TrueForAll(test => test(root)))
                return null;
            return level is null ? root : root.Filter(node => LevelOf(node) >= level);
        };
    }

    public static Needs NeedsOf(ParseResult parsed)
    {
        var needs = Needs.Nothing;
        if (parsed.GetValue(Failed))
            needs |= Needs.Failures;
        if (parsed.GetValue(Level) is not null)
            needs |= Needs.Levels;
        if (parsed.GetValue(SlowerThan) is not null)
            needs |= Needs.Durations;
        if (parsed.GetValue(Since) is not null || parsed.GetValue(Until) is not null)
            needs |= Needs.Times;
        return needs;
    }

    private static Option<TreeLevel?> LevelOption()
    {
        string[] names = [.. OptionFactory.NamesOf<TreeLevel>()];
        var choices = $"{string.Join(", ", names)}, in any usual spelling";
        var description = $"Only events of this level and above, with their ancestors: {choices}.";
        var option = OptionFactory.Parsed("--level", "LEVEL", description, $"one of {choices}", static text => LogLevels.Of(text));
        option.CompletionSources.Clear();
        option.CompletionSources.Add(names);
        return option;
    }

    private static TreeLevel? LevelOf(TreeNode node) =>
        node is { IsFailed: true, Level: not TreeLevel.Critical } ? TreeLevel.Error : node.Level;

    private static IEnumerable<Func<TreeNode, bool>> Tests(ParseResult parsed)
    {
        if (parsed.GetValue(Failed))
            yield return Keep.Failed;
        if (parsed.GetValue(SlowerThan) is { } limit)
            yield return Keep.SlowerThan(limit);
        if (parsed.GetValue(Since) is { } since)
            yield return root => root.Timestamp - since + (root.Duration ?? default) >= TimeSpan.Zero;
        if (parsed.GetValue(Until) is { } until)
            yield return root => root.Timestamp <= until;
        if (parsed.GetValue(Grep) is { } pattern)
            yield return Matching(Pattern.Compile(pattern));
    }

    private static Func<TreeNode, bool> Matching(Regex regex) => root => root.Find(node => Pattern.IsMatch(regex, node)).Any();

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

using System.Text.RegularExpressions;

namespace DebugTree.Analysis;

/// <summary>Tests are named for what they test. A word counts for more the fewer methods have it.</summary>
internal sealed partial class NameLikeness
{
    private const double Most = 2;

    private readonly HashSet<string> _ofTests;
    private readonly Dictionary<string, int> _methodCounts;
    private readonly int _total;

    public NameLikeness(IReadOnlyCollection<CoveredMethod> methods, List<CoveredTest> failed)
    {
        _ofTests = [.. failed.SelectMany(static test => WordsOf(test.Label))];
        _methodCounts = methods.SelectMany(static method => WordsOf(method.Label))
            .CountBy(static word => word)
            .ToDictionary();
        _total = Math.Max(2, methods.Count);
    }

    /// <summary>From 0 to 2, where 1 is a shared word that no other method has.</summary>
    public double Of(CoveredMethod method)
    {
        var shared = WordsOf(method.Label).Where(_ofTests.Contains);
        return Math.Min(Most, shared.Sum(word => Math.Log(_total / (double)_methodCounts[word], _total)));
    }

    private static IEnumerable<string> WordsOf(string name) =>
        Word().Matches(name)
            .Where(static word => word.Length > 2)
            .Select(static word => word.Value.ToUpperInvariant().TrimEnd('S'))
            .Distinct();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();
}

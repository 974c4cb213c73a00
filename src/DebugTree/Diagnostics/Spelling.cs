namespace DebugTree.Adapters;

/// <summary>Guesses which configuration key or command was meant.</summary>
internal static class Spelling
{
    private const int MaxTyposInSection = 2;

    /// <param name="openSections">Sections in which any key may exist.</param>
    public static string? NearestKey(string key, IEnumerable<string> known, string[] openSections)
    {
        var head = key.Split(':')[0];
        if (Array.Find(openSections, section => Distance(head, section) <= MaxTyposInSection) is { } meant)
            return head == key ? $"{meant}:*" : meant + key.Substring(head.Length);

        return known
            .OrderBy(candidate => KeyDistance(key, candidate))
            .ThenBy(static candidate => candidate, StringComparer.Ordinal)
            .FirstOrDefault();
    }

    // The right name in the wrong section counts as one typo.
    private static int KeyDistance(string key, string candidate) =>
        Math.Min(Distance(key, candidate), Distance(LastName(key), LastName(candidate)) + 1);

    private static string LastName(string key) => key.Substring(key.LastIndexOf(':') + 1);

    /// <summary>How many characters must be added, removed or replaced, whatever their case.</summary>
    public static int Distance(string from, string to)
    {
        var above = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var row = new int[above.Length];
            row[0] = above[0] + 1;
            for (var i = 0; i < to.Length; i++)
            {
                var replacing = char.ToUpperInvariant(letter) == char.ToUpperInvariant(to[i]) ? 0 : 1;
                row[i + 1] = Math.Min(above[i] + replacing, Math.Min(above[i + 1], row[i]) + 1);
            }

            above = row;
        }

        return above[to.Length];
    }
}

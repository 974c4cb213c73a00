namespace DebugTree.Cli;

/// <summary>The options of a command that change how a test runs, and that a second run therefore keeps.</summary>
internal sealed class KeptOptions
{
    public KeptOptions(string[] command)
    {
        var own = command.TakeWhile(static word => word != "--").ToList();
        var isTest = command is [_, "test", ..];
        if (ValuesOf(own, "--settings", isTest ? "-s" : null).LastOrDefault() is { } file)
            SettingsFile = ["--settings", file];
        if (isTest && command.Length > own.Count + 1)
            InlineSettings = command[own.Count..];

        // A test program's own -e may mean anything.
        var variables = isTest || command is [_, "run", ..] ? ValuesOf(own, "--environment", "-e") : [];
        Variables = [.. variables.Select(static each => each.Split('=', 2))
            .Select(static parts => (parts[0], parts.ElementAtOrDefault(1) ?? ""))];
    }

    /// <summary>The option and its value, or nothing.</summary>
    public string[] SettingsFile { get; } = [];

    /// <summary>The two dashes and what follows them, or nothing.</summary>
    public string[] InlineSettings { get; } = [];

    public IReadOnlyList<(string Name, string Value)> Variables { get; }

    public bool HasSettings => SettingsFile.Length + InlineSettings.Length > 0;

    // A value is the next word, or follows = or a colon.
    private static IEnumerable<string> ValuesOf(List<string> words, string name, string? alias)
    {
        for (var i = 0; i < words.Count; i++)
        {
            var parts = words[i].Split(['=', ':'], 2);
            if (parts[0] != name && parts[0] != alias)
                continue;

            if (parts.Length > 1)
                yield return parts[1];
            else if (i + 1 < words.Count)
                yield return words[++i];
        }
    }
}

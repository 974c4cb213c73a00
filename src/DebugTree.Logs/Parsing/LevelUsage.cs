namespace DebugTree.Logs;

/// <summary>Counts how one program's text events state their levels, to decide whether a word is one.</summary>
internal sealed class LevelUsage
{
    private const int EnoughEvents = 20;

    private readonly HashSet<(Dialect, LevelStyle)> _forms = [];
    private long _withLevel;
    private long _withoutLevel;
    private bool _hasInformation;
    private bool _hasUnknownLevel;

    public bool IsSettled => _withLevel + _withoutLevel >= EnoughEvents;

    /// <summary>Whether the log has shown that it has no levels, known or not.</summary>
    public bool HasNone => IsSettled && _withLevel == 0 && !_hasUnknownLevel;

    public void Count(EventStart start)
    {
        _hasUnknownLevel |= start.Header is { UnknownLevel: not null, TextIfNoLevel: null };
        if (start.Header.Level is not { } level)
        {
            _withoutLevel++;
            return;
        }

        _withLevel++;
        _hasInformation |= level == TreeLevel.Information;
        _forms.Add((start.Dialect, start.Header.LevelStyle));
    }

    /// <summary>Whether the word that a header has for its level is one, and not the start of its message.</summary>
    public bool IsLevel(EventStart start)
    {
        // Sentences start with "Error" or "Critical", but hardly with "Info".
        var hasLevels = _hasInformation || _withLevel > _withoutLevel;
        return hasLevels && _forms.Contains((start.Dialect, start.Header.LevelStyle));
    }
}

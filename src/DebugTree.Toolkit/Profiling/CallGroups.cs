namespace DebugTree.Toolkit;

/// <summary>Finds each call's line in a profile, and keeps the number of lines bounded.</summary>
/// <param name="maxNames">
/// After this many lines, a call with a new name is added up by its method. After a quarter as many again, it goes
/// among the others.
/// </param>
internal sealed class CallGroups(int maxNames)
{
    private const string Others = "(others)";

    private readonly Dictionary<(CallGroup Parent, string Name), CallGroup> _groups = [];
    private readonly HashSet<CallGroup> _others = [];

    public CallGroup Top { get; } = new("");

    public bool IsFull => _groups.Count >= maxNames;

    /// <summary>How many calls have no line for their own name.</summary>
    public long MergedCalls { get; private set; }

    /// <param name="method">What to go by if there is no room for the name.</param>
    public CallGroup Find(CallGroup parent, string name, string? method)
    {
        if (_groups.TryGetValue((parent, name), out var known))
            return known;
        if (!IsFull)
            return Add(parent, name);

        MergedCalls++;
        if (_others.Contains(parent))
            return parent;

        var hasRoomForMethod = _groups.Count - maxNames < maxNames / 4;
        var anyArguments = method is null ? null : $"{method}(...)";
        if (anyArguments is not null && _groups.TryGetValue((parent, anyArguments), out known))
            return known;
        return anyArguments is not null && hasRoomForMethod ? Add(parent, anyArguments) : OthersUnder(parent);
    }

    private CallGroup OthersUnder(CallGroup parent)
    {
        if (_groups.TryGetValue((parent, Others), out var known))
            return known;

        var others = Add(parent, Others);
        _others.Add(others);
        return others;
    }

    private CallGroup Add(CallGroup parent, string name)
    {
        var group = new CallGroup(name);
        _groups.Add((parent, name), group);
        parent.Children ??= [];
        parent.Children.Add(group);
        return group;
    }
}

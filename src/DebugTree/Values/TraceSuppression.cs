namespace DebugTree.Values;

/// <summary>Suppresses tracing while DebugTree calls the user's code. Such calls are no part of the program.</summary>
internal readonly ref struct TraceSuppression(bool wasActive)
{
    [ThreadStatic]
    private static bool _isActive;

    public static bool IsActive => _isActive;

    /// <summary>Until the result is disposed, the thread's calls are not traced.</summary>
    public static TraceSuppression Begin()
    {
        var suppression = new TraceSuppression(_isActive);
        _isActive = true;
        return suppression;
    }

    public void Dispose() => _isActive = wasActive;
}

namespace DebugTree.Adapters;

/// <summary>Until it is disposed, our Serilog sink, and no other, ignores this thread's events and scopes.</summary>
internal readonly ref struct SinkSuppression
{
    [ThreadStatic]
    private static bool _isActive;

    private readonly bool _wasActive;

    public SinkSuppression()
    {
        _wasActive = _isActive;
        _isActive = true;
    }

    public static bool IsActive => _isActive;

    public void Dispose() => _isActive = _wasActive;
}

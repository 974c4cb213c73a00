namespace DebugTree.Agent;

/// <summary>
/// A running call of a logging library. One event may pass through several libraries and reach the console, all inside
/// the thread's outermost such call. It is shown the first time that it is offered.
/// </summary>
internal class LoggingCall : HookedCall
{
    [ThreadStatic]
    private static LoggingCall? _outermost;

    private bool _isShown;

    /// <param name="isShown">Whether the event is in the tree already.</param>
    public LoggingCall(bool isShown)
    {
        _outermost ??= this;
        _outermost._isShown |= isShown;
    }

    /// <summary>Null unless the thread is inside a logging library.</summary>
    public static LoggingCall? Outermost => _outermost;

    /// <returns>False if the event has been shown.</returns>
    public static bool TryShow()
    {
        if (_outermost is not { } call)
            return true;

        var isFirst = !call._isShown;
        call._isShown = true;
        return isFirst;
    }

    public override void End(object? result)
    {
        if (_outermost == this)
            _outermost = null;
    }
}

namespace DebugTree.Values;

/// <summary>Suppresses tracing while DebugTree calls the user's code. Such calls are no part of the program.</summary>
internal readonly ref struct TraceSuppression
{
    private readonly bool _wasMuted;

    private TraceSuppression(bool wasMuted) => _wasMuted = wasMuted;

    /// <summary>Until the result is disposed, the thread's calls are not traced.</summary>
    public static TraceSuppression Begin()
    {
        var muting = new TraceSuppression(CallRecorder.IsMuted);
        CallRecorder.IsMuted = true;
        return muting;
    }

    public void Dispose() => CallRecorder.IsMuted = _wasMuted;
}

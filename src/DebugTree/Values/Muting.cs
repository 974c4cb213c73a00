namespace DebugTree.Values;

/// <summary>
/// While DebugTree calls the user's code, which may be traced. Such calls are no part of the program.
/// </summary>
internal readonly ref struct Muting
{
    private readonly bool _wasMuted;

    private Muting(bool wasMuted) => _wasMuted = wasMuted;

    /// <summary>Until the result is disposed, the thread's calls are not traced.</summary>
    public static Muting Begin()
    {
        var muting = new Muting(CallRecorder.IsMuted);
        CallRecorder.IsMuted = true;
        return muting;
    }

    public void Dispose() => CallRecorder.IsMuted = _wasMuted;
}

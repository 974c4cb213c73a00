using System.Runtime.CompilerServices;

namespace DebugTree.Agent;

/// <summary>
/// One thread's buffer, and its stack of synchronous calls. Those are reused, so a call allocates nothing.
/// </summary>
internal sealed class ThreadRecorder
{
    [ThreadStatic]
    private static ThreadRecorder? _current;

    private RecordedCall?[] _calls = new RecordedCall?[16];
    private MethodSlot?[] _slots = [];

    // A loop makes each left-out call in the same context, so the muted one is used again without an AsyncLocal write.
    private ExecutionContext? _beforeMuting;
    private ExecutionContext? _muted;

    private ThreadRecorder(RecordedProcess process, ThreadBuffer buffer)
    {
        Process = process;
        Buffer = buffer;
        Values = new SnapshotWriter(buffer, process.Table);
    }

    /// <summary>Null if nothing is recorded.</summary>
    public static ThreadRecorder? Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _current ?? Start();
    }

    /// <summary>Null if this thread has recorded nothing yet.</summary>
    public static ThreadRecorder? Existing => _current;

    public RecordedProcess Process { get; }

    public ThreadBuffer Buffer { get; }

    public SnapshotWriter Values { get; }

    /// <summary>For the payloads of scopes and events.</summary>
    public ByteWriter Fields => field ??= new ByteWriter();

    public int Depth { get; private set; }

    public RecordedCall? Top => Depth == 0 ? null : _calls[Depth - 1];

    public RecordedCall CallAt(int depth) => _calls[depth]!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RecordedCall Push()
    {
        var call = (Depth < _calls.Length ? _calls[Depth] : null) ?? AddCall();
        Depth++;
        return call;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PopTo(int depth)
    {
        Depth = depth;
        if (depth == 0)
            Release();
    }

    /// <summary>Pops a call that lives on, and so cannot be reused.</summary>
    public void Detach(int depth)
    {
        _calls[depth] = null;
        Depth = depth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MethodSlot SlotOf(RecordedMethod method) =>
        ((uint)method.Number < (uint)_slots.Length ? _slots[method.Number] : null) ?? AddSlot(method.Number);

    /// <summary>Mutes the calling flow, until <see cref="Unmute"/>.</summary>
    public void Mute()
    {
        var context = ExecutionContext.Capture();
        if (context is not null && context == _beforeMuting)
        {
            ExecutionContext.Restore(_muted!);
            return;
        }

        Muting.SetForFlow(true);
        _beforeMuting = context;
        _muted = ExecutionContext.Capture();
    }

    public void Unmute()
    {
        if (_beforeMuting is not null && ExecutionContext.Capture() == _muted)
            ExecutionContext.Restore(_beforeMuting);
        else
            Muting.SetForFlow(false);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ThreadRecorder? Start()
    {
        try
        {
            var process = RecordedProcess.Current;
            if (process is { Files.IsStopped: false } && process.Files.TakeBuffer() is { } buffer)
                _current = new ThreadRecorder(process, buffer);
        }
        catch (OutOfMemoryException)
        {
            // The next call tries again.
        }

        return _current;
    }

    private RecordedCall AddCall()
    {
        if (Depth == _calls.Length)
            Array.Resize(ref _calls, Depth * 2);
        return _calls[Depth] = new RecordedCall(this, Depth);
    }

    private MethodSlot AddSlot(int number)
    {
        if (number >= _slots.Length)
            Array.Resize(ref _slots, (2 * number) + 16);
        return _slots[number] = new MethodSlot();
    }

    // The program may expect its strings and the values of its AsyncLocals to be collected.
    private void Release()
    {
        Values.Release();
        _beforeMuting = null;
        _muted = null;
    }
}

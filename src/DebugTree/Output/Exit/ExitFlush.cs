using System.Runtime.CompilerServices;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>One call of FlushOnExit.</summary>
internal sealed class ExitFlush : IDisposable
{
    private readonly Outlet _outlet;
    private readonly TextWriter? _writer;
    private readonly Action<Exception, Branch?> _noteUnhandled;
    private readonly ExceptionWatch _watch;

    // By the time that an exception from async code is unhandled, the flow that threw it is long gone.
    private readonly ConditionalWeakTable<Exception, Branch> _thrownIn = new();
    private readonly object _flushing = new();
    private int _hasEnded;

    public ExitFlush(Outlet outlet, Position position, TextWriter? writer, Action<Exception, Branch?> noteUnhandled)
    {
        (_outlet, _writer, _noteUnhandled) = (outlet, writer, noteUnhandled);
        _watch = new ExceptionWatch(position, _thrownIn.Add);
        ExitHooks.Add(this);
    }

    public void Flush()
    {
        // A second signal must not end the process while the first one's flush is half written.
        lock (_flushing)
            _outlet.FlushAtExit(Target());
    }

    public void FlushBeforeOverflow() => Background.Start("DebugTree stack guard", new Cleanup(Flush).Dispose).Join();

    public void End(Exception? unhandled)
    {
        if (unhandled is not null)
            _noteUnhandled(unhandled, ThrownIn(unhandled));
        Flush();

        // Other exit handlers may still log, and there will be no later chance.
        if (Interlocked.Exchange(ref _hasEnded, 1) == 0)
            _outlet.Stream(Target(), new StreamOptions { MaxWait = TimeSpan.Zero });
    }

    public void Dispose()
    {
        ExitHooks.Remove(this);
        _watch.Dispose();
        Flush();
    }

    private WriterTarget Target()
    {
        var format = _outlet.Format.Clone();
        format.ShowOpen = true;
        return new WriterTarget(_writer ?? Console.Out, format);
    }

    private Branch? ThrownIn(Exception exception)
    {
        for (var cause = exception; cause is not null; cause = cause.InnerException)
        {
            if (_thrownIn.TryGetValue(cause, out var branch))
                return branch;
        }

        return null;
    }
}

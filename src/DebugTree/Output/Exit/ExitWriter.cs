using System.Runtime.CompilerServices;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>One call of FlushOnExit.</summary>
internal sealed class ExitWriter : IDisposable
{
    private readonly Router _router;
    private readonly TextWriter? _writer;
    private readonly TreeFormat _format;
    private readonly Action<Exception, Branch?> _noteUnhandled;
    private readonly ExceptionWatch _watch;

    // By the time that an exception from async code is unhandled, the flow that threw it is long gone.
    private readonly ConditionalWeakTable<Exception, Branch> _thrownIn = new();

    public ExitWriter(
        Router router, Position position, TextWriter? writer, TreeFormat format, Action<Exception, Branch?> noteUnhandled)
    {
        _router = router;
        _writer = writer;
        _format = format;
        _noteUnhandled = noteUnhandled;
        _watch = new ExceptionWatch(position, _thrownIn.Add);
        ExitHooks.KeepAlive(this, isKept: true);
        router.Add(this);
    }

    public TextWriter Writer => _writer ?? Console.Out;

    public WriterTarget NewTarget() => new(Writer, ListingTarget.ShowingOpen(_format));

    public void NoteUnhandled(Exception exception) => _noteUnhandled(exception, ThrownIn(exception));

    public void Dispose()
    {
        _watch.Dispose();
        ExitHooks.KeepAlive(this, isKept: false);
        _router.FlushAndRemove(this);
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

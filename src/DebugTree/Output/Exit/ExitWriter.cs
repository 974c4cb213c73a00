using System.Runtime.CompilerServices;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>One call of FlushOnExit.</summary>
internal sealed class ExitWriter : IDisposable
{
    private readonly Router _router;
    private readonly TextWriter? _writer;
    private readonly TreeFormat _format;
    private readonly ExceptionWatch _watch;

    // By the time that an exception from async code is unhandled, the flow that threw it is long gone.
    private readonly ConditionalWeakTable<Exception, Branch> _thrownIn = new();

    public ExitWriter(Router router, FlowPosition position, TextWriter? writer, TreeFormat format, bool isFallback)
    {
        _router = router;
        _writer = writer;
        _format = format;
        IsFallback = isFallback;
        _watch = new ExceptionWatch(position, _thrownIn.Add);
        ExitHooks.KeepAlive(this, isKept: true);
        router.Add(this);
    }

    /// <summary>Whether it is there for <c>DEBUGTREE=print</c>, and gives way to the program's own output.</summary>
    public bool IsFallback { get; }

    public TextWriter Writer => _writer ?? (IsFallback ? Console.Error : Console.Out);

    public WriterTarget NewTarget() => new(Writer, ListingTarget.ShowingOpen(_format));

    public void Dispose()
    {
        _watch.Dispose();
        ExitHooks.KeepAlive(this, isKept: false);
        _router.FlushAndRemove(this);
    }

    public Branch? ThrownIn(Exception exception)
    {
        for (var cause = exception; cause is not null; cause = cause.InnerException)
        {
            if (_thrownIn.TryGetValue(cause, out var branch))
                return branch;
        }

        return null;
    }
}

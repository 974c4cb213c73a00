using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using DebugTree.Lifetime;

namespace DebugTree.Recording;

/// <summary>
/// Finds the exception, if any, that is unwinding the stack through a Dispose. The runtime's exception pointer is the
/// same in the first-chance handler and in each finally block, so the handler maps it to the exception.
/// </summary>
internal static class InFlightExceptions
{
    // A finally block may throw and handle exceptions of its own. This many can be told apart on one thread.
    private const int MaxNested = 16;

    // The numbers of the throws that this flow has been through. A continuation of another flow can run inline inside a
    // catch block, where the pointer is still set. Its context lacks the number, so its branches stay unmarked.
    private static readonly AsyncLocal<int[]?> ThrowsOfFlow = new();

    private static readonly Func<IntPtr>? GetPointer = FindExceptionPointer();

    // The newest is last.
    [ThreadStatic]
    private static List<Throw>? _throwsOfThread;

    [ThreadStatic]
    private static bool _isHandling;

    private static int _throwCount;

    // An explicit static constructor runs at the first branch, and no sooner.
    static InFlightExceptions()
    {
        if (GetPointer is null)
            return;

        AppDomain.CurrentDomain.FirstChanceException += OnThrown;
        LoadContext.WhenUnloading(static () => AppDomain.CurrentDomain.FirstChanceException -= OnThrown);
    }

    /// <summary>Counts the throws of the whole process, and wraps around. A branch notes it when it opens.</summary>
    public static int ThrowCount => _throwCount;

    /// <summary>False where the runtime cannot tell, as under Native AOT.</summary>
    public static bool AreKnown => GetPointer is not null;

    /// <summary>The exception whose filter, finally or catch block the caller is in.</summary>
    public static Exception? Current => ThrownSince(throwCount: null);

    /// <summary>The exception that is passing through the caller, if it was thrown after the count was read.</summary>
    public static Exception? ThrownSince(int? throwCount)
    {
        if (_throwsOfThread is not { } throws)
            return null;

        var index = IndexOf(throws, GetPointer!());
        if (index < 0)
            return null;

        var current = throws[index];
        var isNewer = throwCount is null || unchecked(current.Number - throwCount.Value) > 0;
        if (!isNewer || Array.IndexOf(ThrowsOfFlow.Value ?? [], current.Number) < 0)
            return null;

        return current.Exception.TryGetTarget(out var exception) ? exception : null;
    }

    /// <summary>Null where there is no such pointer. Under Native AOT, reading it in a handler is fatal.</summary>
    private static Func<IntPtr>? FindExceptionPointer()
    {
        try
        {
#if NET
            // Native AOT compiles no method at run time. Testing that first spares the program the probe's exception.
            if (System.Runtime.JitInfo.GetCompiledMethodCount() == 0)
                return null;

            Func<IntPtr> read = Marshal.GetExceptionPointers;
#else
            // netstandard2.0 does not declare the method, though .NET Framework and .NET have it.
            if (typeof(Marshal).GetMethod("GetExceptionPointers") is not { } method)
                return null;

            var read = (Func<IntPtr>)method.CreateDelegate(typeof(Func<IntPtr>));
#endif
            read();
            return read;
        }
        catch (Exception error) when (error is NotSupportedException or NotImplementedException)
        {
            return null;
        }
    }

    private static void OnThrown(object? sender, FirstChanceExceptionEventArgs args)
    {
        if (_isHandling)
            return;

        _isHandling = true;
        try
        {
            Add(args.Exception);
        }
        catch (OutOfMemoryException)
        {
            // An earlier throw may have had the same pointer, and must not be taken for this one.
            _throwsOfThread = null;
        }

        _isHandling = false;
    }

    private static void Add(Exception exception)
    {
        var pointer = GetPointer!();
        if (pointer == IntPtr.Zero)
            return;

        // A pointer is reused only after its exception has been handled.
        var throws = _throwsOfThread ??= [];
        var stale = IndexOf(throws, pointer);
        if (stale >= 0)
            throws.RemoveAt(stale);
        else if (throws.Count == MaxNested)
            throws.RemoveAt(0);

        var earlier = ThrowsOfFlow.Value ?? [];
        var number = Interlocked.Increment(ref _throwCount);
        var stillInFlight =
            throws.Select(static other => other.Number).Where(other => Array.IndexOf(earlier, other) >= 0);
        ThrowsOfFlow.Value = [.. stillInFlight, number];
        throws.Add(new Throw(pointer, number, new WeakReference<Exception>(exception)));
    }

    private static int IndexOf(List<Throw> throws, IntPtr pointer)
    {
        var index = throws.Count - 1;
        while (index >= 0 && throws[index].Pointer != pointer)
            index--;
        return index;
    }

    /// <summary>The reference is weak, since nothing tells when the exception has been handled.</summary>
    private readonly record struct Throw(IntPtr Pointer, int Number, WeakReference<Exception> Exception);
}

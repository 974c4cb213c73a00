using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace DebugTree.Tracing;

/// <summary>What the probes know of one exception. It is kept beside the exception, which stays as it is.</summary>
internal sealed class ExceptionNotes
{
    private static readonly ConditionalWeakTable<Exception, ExceptionNotes> All = new();

    public bool HasLeftCall { get; set; }

    /// <summary>For a <see cref="NullReferenceException"/>, what was null and where.</summary>
    public (string Expression, string Method)? Null { get; private set; }

    public static ExceptionNotes Of(Exception exception) => All.GetValue(exception, static _ => new ExceptionNotes());

    public static ExceptionNotes? Find(Exception exception) => All.TryGetValue(exception, out var notes) ? notes : null;

    /// <summary>
    /// The thread's next instruction throws. The name goes to that very exception, since untraced code may catch it,
    /// and a later one must not get the name.
    /// </summary>
    public static void ExpectNull(string expression, string method)
    {
        try
        {
            var thread = Environment.CurrentManagedThreadId;
            AppDomain.CurrentDomain.FirstChanceException += OnThrow;

            void OnThrow(object? sender, FirstChanceExceptionEventArgs args)
            {
                if (Environment.CurrentManagedThreadId != thread)
                    return;

                thread = 0;
                AppDomain.CurrentDomain.FirstChanceException -= OnThrow;
                if (args.Exception is NullReferenceException)
                    Of(args.Exception).Null = (expression, method);
            }
        }
        catch (OutOfMemoryException)
        {
            // The null goes unnamed.
        }
    }
}

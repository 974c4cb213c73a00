using DebugTree.Diagnostics;

namespace DebugTree;

/// <summary>Passes each diagnostic event to a delegate.</summary>
internal sealed class Observer<T>(Action<T> next) : IObserver<T>
{
    public void OnNext(T value)
    {
        // What an observer throws would fail the application's own call.
        try
        {
            next(value);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    public void OnError(Exception error)
    {
    }

    public void OnCompleted()
    {
    }
}

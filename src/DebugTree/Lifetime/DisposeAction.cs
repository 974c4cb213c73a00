using DebugTree.Diagnostics;

namespace DebugTree.Lifetime;

/// <summary>Runs an action at the first <see cref="Dispose"/>, which never throws.</summary>
internal sealed class DisposeAction(Action? action) : IDisposable
{
    public static readonly DisposeAction None = new(null);

    private Action? _action = action;

    public void Dispose()
    {
        try
        {
            Interlocked.Exchange(ref _action, null)?.Invoke();
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }
}

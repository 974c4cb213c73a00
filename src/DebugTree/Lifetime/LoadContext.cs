#if NET
using System.Runtime.Loader;
#endif

namespace DebugTree.Lifetime;

/// <summary>Lets static state go when a plug-in that holds this library is unloaded.</summary>
internal static class LoadContext
{
    /// <summary>Runs an action when the collectible load context that holds this library is told to unload.</summary>
    public static void WhenUnloading(Action action)
    {
#if NET
        if (AssemblyLoadContext.GetLoadContext(typeof(LoadContext).Assembly) is { IsCollectible: true } context)
            context.Unloading += _ => action();
#else
        // .NET Framework unloads a domain instead, as in IIS or a test runner, and raises no ProcessExit for it.
        AppDomain.CurrentDomain.DomainUnload += (_, _) => action();
#endif
    }
}

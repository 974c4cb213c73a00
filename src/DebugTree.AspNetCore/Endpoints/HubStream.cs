using System.Reflection;
using System.Runtime.CompilerServices;

namespace DebugTree.AspNetCore;

/// <summary>Keeps a hub call open while its stream is read, since an iterator's body runs only then.</summary>
internal static class HubStream
{
    private static readonly MethodInfo Wrap =
        typeof(HubStream).GetMethod(nameof(ReadAsync), BindingFlags.NonPublic | BindingFlags.Static)!;

    /// <summary>Null if the result is no such stream.</summary>
    public static object? TryWrap(MethodInfo method, object? result, RequestContext call)
    {
        if (result is null || call.IsLeftOut || !RuntimeFeature.IsDynamicCodeSupported)
            return null;

        var type = method.ReturnType;
        if (Is(type, typeof(Task<>)) || Is(type, typeof(ValueTask<>)))
            type = type.GenericTypeArguments[0];
        if (!Is(type, typeof(IAsyncEnumerable<>)) || !type.IsInstanceOfType(result))
            return null;

        return Wrap.MakeGenericMethod(type.GenericTypeArguments).Invoke(null, [result, call, CancellationToken.None]);
    }

    private static bool Is(Type type, Type definition) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == definition;

    private static async IAsyncEnumerable<T> ReadAsync<T>(
        IAsyncEnumerable<T> stream, RequestContext call, [EnumeratorCancellation] CancellationToken stop)
    {
        var items = stream.GetAsyncEnumerator(stop);
        try
        {
            while (await MoveNextAsync(items, call, stop))
                yield return items.Current;
        }
        finally
        {
            await EndAsync(items, call);
        }
    }

    private static async ValueTask<bool> MoveNextAsync<T>(
        IAsyncEnumerator<T> items, RequestContext call, CancellationToken stop)
    {
        call.Resume();
        try
        {
            return await items.MoveNextAsync();
        }
        catch (Exception error) when (!(error is OperationCanceledException && stop.IsCancellationRequested))
        {
            HubCalls.Fail(call, error);
            throw;
        }
    }

    private static async ValueTask EndAsync(IAsyncDisposable items, RequestContext call)
    {
        call.Resume();
        using (call)
            await items.DisposeAsync();
    }
}

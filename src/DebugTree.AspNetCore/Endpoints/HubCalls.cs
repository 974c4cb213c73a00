using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.Options;

namespace DebugTree.AspNetCore;

/// <summary>Gives each call of a SignalR hub a tree of its own.</summary>
internal sealed class HubCalls(RequestRecorder recorder) : IConfigureOptions<HubOptions>, IHubFilter
{
    public void Configure(HubOptions options) => options.AddFilter(this);

    public async ValueTask<object?> InvokeMethodAsync(
        HubInvocationContext invocationContext, Func<HubInvocationContext, ValueTask<object?>> next)
    {
        // Blazor's hub is called for every render and key press.
        var hubNamespace = invocationContext.Hub.GetType().Namespace ?? "";
        var isFrameworks = hubNamespace.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal);
        var visibility = isFrameworks ? Visibility.UnlessEmpty : Visibility.Shown;
        if (Begin(invocationContext.Hub, invocationContext.HubMethod.Name, visibility) is not { } call)
            return await next(invocationContext);

        object? result;
        try
        {
            result = await next(invocationContext);
        }
        catch (Exception error)
        {
            Fail(call, error);
            call.Dispose();
            throw;
        }

        if (HubStream.TryWrap(invocationContext.HubMethod, result, call) is { } stream)
            return stream;

        call.Dispose();
        return result;
    }

    public Task OnConnectedAsync(HubLifetimeContext context, Func<HubLifetimeContext, Task> next) =>
        RecordAsync(context.Hub, nameof(Hub.OnConnectedAsync), () => next(context));

    public Task OnDisconnectedAsync(
        HubLifetimeContext context, Exception? exception, Func<HubLifetimeContext, Exception?, Task> next) =>
        RecordAsync(context.Hub, nameof(Hub.OnDisconnectedAsync), () => next(context, exception));

    public static void Fail(RequestContext call, Exception error)
    {
        call.MarkThrowSite(error);
        call.Root.Fail();

        // SignalR goes on to log it on the connection's flow.
        if (call.Carrier is { } connection)
            ShownExceptions.TryAdd(error, connection);
    }

    private async Task RecordAsync(Hub hub, string method, Func<Task> next)
    {
        using var call = Begin(hub, method, Visibility.UnlessEmpty);
        try
        {
            await next();
        }
        catch (Exception error) when (call is not null)
        {
            Fail(call, error);
            throw;
        }
    }

    private RequestContext? Begin(Hub hub, string method, Visibility visibility)
    {
        var connection = RequestContext.Current;
        var tree = connection?.Tree ?? recorder.CurrentTree;
        if (!tree.IsEnabled || !recorder.IsOn)
            return null;

        if (connection?.Visibility == Visibility.Excluded)
            visibility = Visibility.Excluded;
        var details = RequestText.HubDetails(method, hub.Context.ConnectionId);
        return RequestContext.Begin(recorder, tree, $"{hub.GetType().Name}.{method}", details, visibility);
    }
}

using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using DebugTree.Recording;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>
/// Masks secret route values for the provider and the sink, which cannot reference ASP.NET Core. It enables two
/// diagnostic events, and neither starts an activity.
/// </summary>
internal sealed class RouteSecrets : IDisposable
{
    private const string EndpointMatched = "Microsoft.AspNetCore.Routing.EndpointMatched";
    private const string BeforeAction = "Microsoft.AspNetCore.Mvc.BeforeAction";

    private readonly Func<TreeBuilder> _currentTree;
    private readonly IDisposable _listeners;
    private readonly List<IDisposable> _subscriptions = [];

    public RouteSecrets(Func<TreeBuilder> currentTree)
    {
        _currentTree = currentTree;
        _listeners = DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(OnListener));
    }

    public void Dispose()
    {
        _listeners.Dispose();
        lock (_subscriptions)
            _subscriptions.ForEach(static subscription => subscription.Dispose());
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A trimmed property reads as null.")]
    private static object? Read(object? owner, string property) =>
        owner?.GetType().GetProperty(property)?.GetValue(owner);

    private static bool IsRequest(Branch branch)
    {
        foreach (var property in branch.Data is { } data ? data.Properties : [])
        {
            if (property.Unpack().Key == RouteValues.PathProperty)
                return true;
        }

        return false;
    }

    private void OnListener(DiagnosticListener listener)
    {
        if (listener.Name != "Microsoft.AspNetCore")
            return;

        var observer = new Observer<Property>(OnEvent);
        var subscription = listener.Subscribe(observer, static name => name is EndpointMatched or BeforeAction);
        lock (_subscriptions)
            _subscriptions.Add(subscription);
    }

    private void OnEvent(Property raised)
    {
        if (raised.Key == EndpointMatched)
            Mask(Read(Read(raised.Value, "Request"), "RouteValues"));
        else if (raised.Key == BeforeAction)
            Mask(Read(Read(raised.Value, "RouteData"), "Values"));
    }

    private void Mask(object? values)
    {
        foreach (var secret in (values as IEnumerable<Property> ?? []).Where(RouteValues.IsSecret))
        {
            var tree = _currentTree();
            for (var branch = tree.CurrentFrame?.Target; branch is not null; branch = branch.Parent)
            {
                if (IsRequest(branch))
                    RouteValues.Mask(tree, branch, (string)secret.Value!);
            }
        }
    }
}

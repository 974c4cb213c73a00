using DebugTree.Values;

namespace DebugTree.Adapters;

/// <summary>Decides what branch a logger's scope becomes.</summary>
internal static class ScopeBranches
{
    /// <summary>The category in which ASP.NET Core opens each request's scope.</summary>
    public const string HostingCategory = "Microsoft.AspNetCore.Hosting.Diagnostics";

    private static readonly string[] FrameworkPrefixes = ["Microsoft.", "System.", "Grpc.Net.", "Grpc.AspNetCore."];

    public static bool IsFramework(string category) =>
        Array.Exists(FrameworkPrefixes, prefix => category.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>Opens the scope's branch; <c>default</c> if it gets none.</summary>
    public static ScopedBranch Open(TreeBuilder tree, ScopeContent scope, bool isFramework, BranchOptions options)
    {
        // Kestrel keeps this one open for the whole connection, so it would swallow every request on it.
        if (isFramework && scope.Properties is [{ Key: "ConnectionId" }])
            return default;

        // SignalR opens its scopes before it knows the connection's id.
        if (isFramework && scope.Label.Length == 0)
            return default;

        var request = isFramework ? RequestLabel(scope) : null;
        if (isFramework)
            options |= BranchOptions.HiddenWhileEmpty;
        if (request is not null)
            options |= BranchOptions.NewRoot;

        var label = TextMasking.Mask(request ?? scope.Label, new SecretScope(tree));
        return tree.AddBranch(label, new NodeDetails { Properties = scope.Properties }, options);
    }

    /// <summary>The label of the framework's scope, if that is a request's.</summary>
    public static string? RequestLabel(ScopeContent scope)
    {
        var path = Array.Find(scope.Properties ?? [], static property => property.Key == "RequestPath");
        return path.Key is null ? null : LogValues.Request(path.Value);
    }
}

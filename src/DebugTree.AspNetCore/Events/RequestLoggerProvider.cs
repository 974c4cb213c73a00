using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>Stands in for DebugTree's own provider, under the same alias.</summary>
[ProviderAlias("DebugTree")]
internal sealed class RequestLoggerProvider(EventRouter route) : ILoggerProvider
{
    public ILogger CreateLogger(string categoryName) => route.CreateProviderLogger(categoryName);

    public void Dispose() => route.Dispose();
}

using Serilog.Core;

namespace DebugTree.Adapters;

/// <summary>The enrichers before a sink that could change a value.</summary>
/// <param name="AreAll">False behind a wrapper, whose configuration lacks those of the logger around it.</param>
internal sealed record KnownEnrichers(ILogEventEnricher[] Enrichers, bool AreAll);

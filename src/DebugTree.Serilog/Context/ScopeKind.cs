namespace DebugTree.Adapters;

/// <summary>What an item of Serilog's context is.</summary>
internal enum ScopeKind
{
    /// <summary>A property of <c>LogContext</c>. Nothing tells when it is popped.</summary>
    Push,

    /// <summary>An ILogger scope of which Serilog makes only properties, such as a dictionary.</summary>
    Properties,

    /// <summary>An ILogger scope that Serilog lists in an event's <c>Scope</c>.</summary>
    Text,

    /// <summary>ASP.NET Core's scope around a request.</summary>
    Request,
}

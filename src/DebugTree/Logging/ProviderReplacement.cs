namespace DebugTree.Adapters;

/// <summary>The service by which DebugTree.AspNetCore puts its own logger provider in the plain one's place.</summary>
/// <param name="Descriptor">Its <c>ServiceDescriptor</c>, a type that the core cannot reference.</param>
internal sealed record ProviderReplacement<TDescriptor>(TDescriptor Descriptor);

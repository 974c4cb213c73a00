using System.Runtime.CompilerServices;
using DebugTree.Tracing;

// Rewritten code asks this assembly for them, since the name DebugTree.Tracing may mean the program's own copy.
[assembly: TypeForwardedTo(typeof(TracedMethod))]
[assembly: TypeForwardedTo(typeof(TracedCall))]
[assembly: TypeForwardedTo(typeof(Enumeration))]

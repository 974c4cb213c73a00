#if NET
using System.Runtime.CompilerServices;

// A library compiled against the netstandard2.0 build names that build's copy of this type in every `init` call.
[assembly: TypeForwardedTo(typeof(IsExternalInit))]
#endif

using Xunit.Abstractions;

namespace DebugTree.Adapters;

/// <summary>A test assembly as it would be without this package's attributes.</summary>
internal sealed class AssemblyWithoutUs(IAssemblyInfo assembly) : Xunit.LongLivedMarshalByRefObject, IAssemblyInfo
{
    public string AssemblyPath => assembly.AssemblyPath;

    public string Name => assembly.Name;

    public IEnumerable<IAttributeInfo> GetCustomAttributes(string assemblyQualifiedAttributeTypeName) =>
        assembly.GetCustomAttributes(assemblyQualifiedAttributeTypeName).Where(static attribute => !IsOurs(attribute));

    public ITypeInfo GetType(string typeName) => assembly.GetType(typeName);

    public IEnumerable<ITypeInfo> GetTypes(bool includePrivateTypes) => assembly.GetTypes(includePrivateTypes);

    // An editor may describe an assembly from its source, with no attribute objects to look at.
    private static bool IsOurs(IAttributeInfo attribute) =>
        attribute.GetCustomAttributes(typeof(Xunit.Sdk.TestFrameworkDiscovererAttribute))
            .SelectMany(static discoverer => discoverer.GetConstructorArguments())
            .Contains(typeof(TreeFrameworkDiscoverer).FullName);
}

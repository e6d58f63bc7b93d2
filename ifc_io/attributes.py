"""The positions of the attributes that are read. Reading by position is three times as fast as by name.

Each is the same in IFC2X3, IFC4 and IFC4X3, wherever the schema has the attribute.
"""

# Objects
GLOBAL_ID = 0  # IfcRoot.GlobalId
NAME = 2  # IfcRoot.Name
DESCRIPTION = 3  # IfcRoot.Description
OBJECT_TYPE = 4  # IfcObject.ObjectType
PLACEMENT = 5  # IfcProduct.ObjectPlacement
REPRESENTATION = 6  # IfcProduct.Representation
TAG = 7  # IfcElement.Tag
STOREY_LONG_NAME = 7  # IfcBuildingStorey.LongName
PROJECT_LONG_NAME = 5  # IfcProject.LongName
PROJECT_UNITS = 8  # IfcProject.UnitsInContext
TYPE_PROPERTY_SETS = 5  # IfcTypeObject.HasPropertySets
ELEMENT_TYPE = 8  # IfcElementType.ElementType
APPLICATION_NAME = 2  # IfcApplication.ApplicationFullName
APPLICATION_ID = 3  # IfcApplication.ApplicationIdentifier

# Relations that describe objects, those that name a whole and its pieces, and those that connect
DESCRIBED = 4  # IfcRelDefinesByType.RelatedObjects, IfcRelAssociatesMaterial.RelatedObjects
DESCRIBING = 5  # IfcRelDefinesByType.RelatingType, IfcRelAssociatesMaterial.RelatingMaterial
WHOLE = 4  # IfcRelAggregates.RelatingObject, IfcRelVoidsElement.RelatingBuildingElement
PIECES = 5  # IfcRelAggregates.RelatedObjects, IfcRelVoidsElement.RelatedOpeningElement
CONNECTED_FROM = 5  # IfcRelConnectsElements.RelatingElement
CONNECTED_TO = 6  # IfcRelConnectsElements.RelatedElement
CONNECTED_BY = 7  # IfcRelConnectsWithRealizingElements.RealizingElements

# Properties, quantities and units
WRAPPED = 0  # The one value of a defined type, such as a label, a measure or a list of indices
PROPERTIES = 4  # IfcPropertySet.HasProperties
PROPERTY_NAME = 0  # IfcProperty.Name
PROPERTY_VALUE = 2  # IfcPropertySingleValue.NominalValue, IfcPropertyListValue.ListValues
PROPERTY_UNIT = 3  # IfcPropertySingleValue.Unit, IfcPropertyEnumeratedValue.EnumerationReference
QUANTITIES = 5  # IfcElementQuantity.Quantities
QUANTITY_NAME = 0  # IfcPhysicalQuantity.Name
INNER_QUANTITIES = 2  # IfcPhysicalComplexQuantity.HasQuantities
QUANTITY_UNIT = 2  # IfcPhysicalSimpleQuantity.Unit
QUANTITY_VALUE = 3  # IfcQuantityLength.LengthValue, IfcQuantityArea.AreaValue, IfcQuantityVolume.VolumeValue
UNITS = 0  # IfcUnitAssignment.Units
UNIT_TYPE = 1  # IfcNamedUnit.UnitType, IfcDerivedUnit.UnitType
UNIT_PREFIX = 2  # IfcSIUnit.Prefix
UNIT_NAME = 3  # IfcSIUnit.Name

# Materials
MATERIAL_NAME = 0  # IfcMaterial.Name
MATERIAL_CATEGORY = 2  # IfcMaterial.Category
MATERIALS = 0  # IfcMaterialList.Materials
USED_SET = 0  # IfcMaterialLayerSetUsage.ForLayerSet, IfcMaterialProfileSetUsage.ForProfileSet
LAYER_AXIS = 1  # IfcMaterialLayerSetUsage.LayerSetDirection
LAYER_SENSE = 2  # IfcMaterialLayerSetUsage.DirectionSense
LAYERS = 0  # IfcMaterialLayerSet.MaterialLayers
LAYER_MATERIAL = 0  # IfcMaterialLayer.Material
LAYER_THICKNESS = 1  # IfcMaterialLayer.LayerThickness
LAYER_NAME = 3  # IfcMaterialLayer.Name
LAYER_CATEGORY = 5  # IfcMaterialLayer.Category
SET_MEMBERS = 2  # IfcMaterialProfileSet.MaterialProfiles, IfcMaterialConstituentSet.MaterialConstituents
MEMBER_NAME = 0  # IfcMaterialProfile.Name, IfcMaterialConstituent.Name
MEMBER_MATERIAL = 2  # IfcMaterialProfile.Material, IfcMaterialConstituent.Material
PROFILE_CATEGORY = 5  # IfcMaterialProfile.Category
CONSTITUENT_FRACTION = 3  # IfcMaterialConstituent.Fraction
CONSTITUENT_CATEGORY = 4  # IfcMaterialConstituent.Category
MATERIAL_PROPERTIES = 2  # IfcMaterialProperties.Properties
DESCRIBED_MATERIAL = 3  # The material of an IfcMaterialProperties, since IFC4
EXTENDED_MATERIAL = 0  # The material of an IfcExtendedMaterialProperties, which only IFC2X3 has
EXTENDED_PROPERTIES = 1  # Its properties

# Representations
REPRESENTATIONS = 2  # IfcProductRepresentation.Representations
IDENTIFIER = 1  # IfcRepresentation.RepresentationIdentifier
ITEMS = 3  # IfcRepresentation.Items
ASPECT_SHAPES = 0  # IfcShapeAspect.ShapeRepresentations
ASPECT_NAME = 1  # IfcShapeAspect.Name
MAPPING_SOURCE = 0  # IfcMappedItem.MappingSource
MAPPING_TARGET = 1  # IfcMappedItem.MappingTarget
MAPPING_ORIGIN = 0  # IfcRepresentationMap.MappingOrigin
MAPPED_SHAPE = 1  # IfcRepresentationMap.MappedRepresentation

# Points and placements
COORDINATES = 0  # IfcCartesianPoint.Coordinates, IfcCartesianPointList3D.CoordList
RATIOS = 0  # IfcDirection.DirectionRatios
LOCATION = 0  # IfcPlacement.Location
Z_AXIS = 1  # IfcAxis2Placement3D.Axis
X_AXIS = 2  # IfcAxis2Placement3D.RefDirection
X_AXIS_2D = 1  # IfcAxis2Placement2D.RefDirection
RELATIVE_TO = 0  # IfcLocalPlacement.PlacementRelTo
RELATIVE_PLACEMENT = 1  # IfcLocalPlacement.RelativePlacement
OPERATOR_X = 0  # IfcCartesianTransformationOperator.Axis1
OPERATOR_Y = 1  # IfcCartesianTransformationOperator.Axis2
OPERATOR_Z = 4  # IfcCartesianTransformationOperator3D.Axis3
OPERATOR_ORIGIN = 2  # IfcCartesianTransformationOperator.LocalOrigin
SCALE = 3  # IfcCartesianTransformationOperator.Scale
SCALE_Y = 5  # IfcCartesianTransformationOperator3DnonUniform.Scale2
SCALE_Z = 6  # IfcCartesianTransformationOperator3DnonUniform.Scale3
SCALE_Y_2D = 4  # IfcCartesianTransformationOperator2DnonUniform.Scale2

# Curves and profiles
POINTS = 0  # IfcPolyline.Points, IfcIndexedPolyCurve.Points, IfcPolyLoop.Polygon, IfcTessellatedFaceSet.Coordinates
INDEXED_SEGMENTS = 1  # IfcIndexedPolyCurve.Segments
SEGMENTS = 0  # IfcCompositeCurve.Segments
BASIS_CURVE = 0  # IfcTrimmedCurve.BasisCurve
FIRST_TRIM = 1  # IfcTrimmedCurve.Trim1
SECOND_TRIM = 2  # IfcTrimmedCurve.Trim2
PROFILE_POSITION = 2  # IfcParameterizedProfileDef.Position
FIRST_DIMENSION = 3  # IfcRectangleProfileDef.XDim, IfcCircleProfileDef.Radius, IfcIShapeProfileDef.OverallWidth
OUTER_CURVE = 2  # IfcArbitraryClosedProfileDef.OuterCurve
INNER_CURVES = 3  # IfcArbitraryProfileDefWithVoids.InnerCurves

# Solids
SWEPT_AREA = 0  # IfcSweptAreaSolid.SweptArea
SWEEP_POSITION = 1  # IfcSweptAreaSolid.Position
SWEEP_DIRECTION = 2  # IfcExtrudedAreaSolid.ExtrudedDirection
SWEEP_DEPTH = 3  # IfcExtrudedAreaSolid.Depth
TREE_ROOT = 0  # IfcCsgSolid.TreeRootExpression
OPERATION = 0  # IfcBooleanResult.Operator
FIRST_OPERAND = 1  # IfcBooleanResult.FirstOperand
SECOND_OPERAND = 2  # IfcBooleanResult.SecondOperand
BASE_SURFACE = 0  # IfcHalfSpaceSolid.BaseSurface
AGREEMENT = 1  # IfcHalfSpaceSolid.AgreementFlag
BOUNDARY_POSITION = 2  # IfcPolygonalBoundedHalfSpace.Position
BOUNDARY = 3  # IfcPolygonalBoundedHalfSpace.PolygonalBoundary
PLANE_POSITION = 0  # IfcPlane.Position

# Meshes
SHELLS = 0  # IfcFacetedBrep.Outer, IfcShellBasedSurfaceModel.SbsmBoundary, IfcFaceBasedSurfaceModel.FbsmFaces
VOIDS = 1  # IfcFacetedBrepWithVoids.Voids
FACES = 0  # IfcConnectedFaceSet.CfsFaces
BOUNDS = 0  # IfcFace.Bounds
LOOP = 0  # IfcFaceBound.Bound
TRIANGLES = 3  # IfcTriangulatedFaceSet.CoordIndex
TRIANGLE_LOOKUP = 4  # IfcTriangulatedFaceSet.PnIndex
POLYGONS = 2  # IfcPolygonalFaceSet.Faces
POLYGON_LOOKUP = 3  # IfcPolygonalFaceSet.PnIndex
OUTER_INDICES = 0  # IfcIndexedPolygonalFace.CoordIndex
INNER_INDICES = 1  # IfcIndexedPolygonalFaceWithVoids.InnerCoordIndices

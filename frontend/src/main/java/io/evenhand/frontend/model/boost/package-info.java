/** Readers of gradient boosting models: XGBoost, LightGBM and CatBoost. */
@NullMarked
package io.evenhand.frontend.model.boost;

import org.jspecify.annotations.NullMarked;
